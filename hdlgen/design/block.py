"""The interface of a block: hardware that a design has beyond its encoder and decoder.

Each kind lives in a folder of `hdlgen.blocks`, and the rest of hdlgen knows it only through these classes.
`D` is always `Design`, which holds the blocks and so cannot be named here.
"""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, Self, TypeVar

from hdlgen.algebra.words import Words
from hdlgen.codes.linear import LinearCode
from hdlgen.design.options import TimingOptions
from hdlgen.design.port import Port
from hdlgen.logic.netlist import Netlist
from hdlgen.model.rules import CodecOptions
from hdlgen.model.stimulus import Stimulus
from hdlgen.support.document import Part
from hdlgen.support.options import Options

D = TypeVar("D")


class Block(ABC, Generic[D]):
    role: ClassVar[str]
    """Ends its module's name, and is its key in JSON."""
    title: ClassVar[str]
    """As in "the RAM"."""

    def check(self, design: D) -> None:
        """Refuse a design in which the block could not keep its promise."""

    @abstractmethod
    def ports(self, design: D) -> list[Port]: ...

    @abstractmethod
    def sheet(self, design: D, facts: Mapping[str, Any]) -> list[Part]:
        """Its sections of the data sheet. `facts` are its own figures."""


class Companion(Block[D]):
    """A netlist beside the codec, asked for by a family's options.

    It is pipelined, printed in every language, measured and simulated as the codec is. Its `ports` leave out
    those that control the pipeline.
    """

    @classmethod
    @abstractmethod
    def of_code(cls, code: LinearCode) -> Self | None: ...

    @property
    @abstractmethod
    def latency(self) -> int: ...

    @abstractmethod
    def netlist(self, design: D) -> Netlist: ...

    @abstractmethod
    def in_words(self, design: D, layout: str) -> list[str]:
        """The sentences that open its file, among them `layout`."""

    @abstractmethod
    def stimuli(self, design: D, seed: int) -> Iterator[Stimulus]: ...

    @abstractmethod
    def expected(self, design: D, inputs: Mapping[str, Words]) -> dict[str, Words]: ...


@dataclass(frozen=True)
class Bench:
    """A simulation of a wrapper, which awaits `run(instance, *arguments)` and takes its list of coverage."""

    run: Callable[..., Awaitable[Any]]
    arguments: Sequence[Any] = ()
    files: Mapping[str, str] = field(default_factory=dict)
    """By the name of a parameter of the module, the text of the file that it is to name."""


@dataclass(frozen=True)
class Wrapper(Block[D]):
    """A Verilog module around the codec, with a command and options of its own. A design has at most one."""

    options: Any
    option_type: ClassVar[type[Options]]
    help: ClassVar[str]

    def fitted(self, codec: CodecOptions, timing: TimingOptions) -> CodecOptions:
        """The codec's options, with what the block needs added."""
        return codec

    @property
    def stored_words(self) -> int | None:
        """How many words a memory image for it holds, if it takes one."""
        return None

    def manifest_entries(self, design: D) -> dict[str, Any]:
        """For the user's tools. hdlgen does not read them back."""
        return {}

    def c_definitions(self, design: D) -> list[str]:
        """For NAME.h, with `$P_` for the design's name."""
        return []

    @abstractmethod
    def verilog(self, design: D) -> str: ...

    @abstractmethod
    def figures(self, design: D) -> dict[str, Any]: ...

    @abstractmethod
    def summary(self, facts: Mapping[str, Any]) -> str:
        """Its line in what `generate` prints."""

    @abstractmethod
    def bench(self, design: D, seed: int) -> Bench: ...
