"""The decoder's ports as the inputs of a netlist of its own, in which a checker is built."""

from collections.abc import Iterable
from dataclasses import dataclass

from hdlgen.design.design import Design
from hdlgen.design.ports import word_ports
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.logic.pipeline import VALID_OUT


@dataclass(frozen=True)
class View:
    design: Design
    net: Netlist

    @property
    def received(self) -> list[Bit]:
        """The stored word without its constant."""
        return [bit ^ (self.design.invert >> index & 1) for index, bit in enumerate(self.port("code_i"))]

    @property
    def data(self) -> list[Bit]:
        return self.port("data_o")

    @property
    def corrected(self) -> Bit:
        return ZERO if self._never_corrects else self.port("corrected_o")[0]

    @property
    def detecting(self) -> Bit:
        """Whether nothing may be corrected."""
        return ONE if self._never_corrects else self.net.or_(*self.port("detect_only_i"))

    @property
    def _never_corrects(self) -> bool:
        return self.design.codec.detect_only

    def port(self, name: str) -> list[Bit]:
        """Empty if the decoder has none of that name."""
        return list(self.net.inputs.get(name, ()))

    def unreported(self, any_error: Bit) -> Bit:
        """An error in a word that is not flagged must have been corrected."""
        return self.net.and_(any_error, self.net.or_(invert(self.corrected), self.detecting))

    def finish(self, objections: Iterable[Bit]) -> Netlist:
        """A word that is flagged as uncorrectable is not trusted anyway."""
        net = self.net
        trusted = net.and_(invert(self.port("uncorrectable_o")[0]), *self.port(VALID_OUT))
        net.scalar_output("fault_o", net.and_(net.name(net.or_tree(objections), "objection"), trusted))
        return net


def view_of(design: Design) -> View:
    net = Netlist()
    for port in word_ports(design, "decoder"):
        if port.name != "fault_o":
            net.input(port.name, port.width)
    if design.latency("decoder"):
        net.input(VALID_OUT, 1)
    return View(design, net)
