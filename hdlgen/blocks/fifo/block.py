"""The FIFO as a block."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from hdlgen.blocks.common.constraints import crossing_constraints
from hdlgen.blocks.common.fitting import fitted_codec, stalling
from hdlgen.blocks.common.watch import FAULT_RULE
from hdlgen.blocks.fifo.options import FifoOptions
from hdlgen.blocks.fifo.ports import component_ports, shape_of
from hdlgen.blocks.fifo.shape import RESET_GAP, Shape
from hdlgen.design.block import Bench, Wrapper
from hdlgen.design.design import Design
from hdlgen.design.options import TimingOptions
from hdlgen.design.port import Port
from hdlgen.design.ports import wrapper_clock_ports
from hdlgen.model.rules import CodecOptions
from hdlgen.support.document import Heading, Part, Table

_RESETS = (
    "A reset of either side, however short, empties the FIFO. The other side follows within four of its own "
    "cycles, and words that are written until then are lost. Both wait until both resets have ended and a "
    f"handshake has passed. Between two resets of one side, leave {RESET_GAP} cycles of the slower clock in "
    "which neither side is in reset. At power-up, reset both together. End each reset in step with its clock."
)


@dataclass(frozen=True)
class FifoBlock(Wrapper[Design]):
    role, title, option_type = "fifo", "the FIFO", FifoOptions
    help = "Write an ECC FIFO, with its codec, manifest and data sheet."

    options: FifoOptions

    def fitted(self, codec: CodecOptions, timing: TimingOptions) -> tuple[CodecOptions, TimingOptions]:
        return fitted_codec(codec, "a FIFO", Shape(self.options, timing).words), stalling(timing)

    @property
    def clocks(self) -> dict[str, str]:
        return {"write": "wr_", "read": "rd_"} if self.options.clocks == 2 else {"sync": ""}

    def ports(self, design: Design) -> list[Port]:
        return [*wrapper_clock_ports(design), *component_ports(design)]

    def figures(self, design: Design) -> dict[str, Any]:
        shape = shape_of(design)
        return {
            "module": design.module_name(self.role),
            "depth": self.options.depth,
            "capacity": shape.capacity,
            "stored_bits": shape.words * design.code.n,
            "latency": shape.latency,
        }

    def summary(self, facts: Mapping[str, Any]) -> str:
        return f"FIFO: holds {facts['capacity']} words, latency {facts['latency']}"

    def sheet(self, design: Design, facts: Mapping[str, Any]) -> list[Part]:
        two = self.options.clocks == 2
        pace = " of the slower clock" * two
        shape = shape_of(design)
        raised, more = shape.words > self.options.depth, shape.most > shape.capacity
        return [
            Heading("FIFO"),
            f"{facts['module']}: {self._in_words(design)} The other sections describe its codec alone.",
            f"It holds {facts['capacity']} words, and moves one in every cycle{pace}."
            + f" Words that come without a gap also fill the reading stages, up to {shape.most} in all."
            * more
            + " One word a cycle needs more storage than the depth that was asked for." * raised
            + f" A word that is written into an empty FIFO shows {facts['latency']} cycles "
            f"later{', at equal clocks' * two}. wr_ready_o and rd_valid_o depend on no handshake of the same "
            "cycle. The flags are 0 while rd_valid_o is low.",
            *[FAULT_RULE] * design.codec.checker,
            *[_RESETS] * two,
            Table(["port", "bits", "meaning"], [[p.name, p.width, p.meaning] for p in self.ports(design)]),
            *(
                crossing_constraints(
                    facts["module"], "The counts cross in Gray code, so their bits must arrive in order. "
                )
                if two
                else ()
            ),
        ]

    def verilog(self, design: Design) -> str:
        # These load Amaranth.
        from hdlgen.blocks.common.verilog import print_block
        from hdlgen.blocks.fifo.component import FifoComponent

        return print_block(design, FifoComponent(design), self._in_words(design), {})

    def bench(self, design: Design, seed: int) -> Bench:
        from hdlgen.blocks.fifo.bench.bench import fifo_bench  # loads cocotb

        return fifo_bench(design, seed)

    def _in_words(self, design: Design) -> str:
        fifo, code = self.options, design.code
        return (
            f"ECC FIFO of {fifo.depth} words of {code.k} bits, stored as {code.n} bits in "
            f"{'inferred storage' if fifo.inferred else 'an external SRAM'}, with "
            f"{'two unrelated clocks' if fifo.clocks == 2 else 'one clock'}."
        )
