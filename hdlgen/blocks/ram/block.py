"""The RAM as a block."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from hdlgen.blocks.common.fitting import fitted_codec, stalling
from hdlgen.blocks.ram.c_header import register_macros
from hdlgen.blocks.ram.granules import granules
from hdlgen.blocks.ram.options import RamOptions
from hdlgen.blocks.ram.ports import module_ports
from hdlgen.blocks.ram.register_map import RegisterMap
from hdlgen.blocks.ram.sheet import ram_figures, ram_in_words, ram_section, register_record
from hdlgen.blocks.ram.sides import sides
from hdlgen.design.block import Bench, Wrapper
from hdlgen.design.design import Design
from hdlgen.design.options import TimingOptions
from hdlgen.design.port import Port
from hdlgen.model.rules import CodecOptions
from hdlgen.support.document import Part
from hdlgen.support.errors import InputError


@dataclass(frozen=True)
class RamBlock(Wrapper[Design]):
    role, title, option_type = "ram", "the RAM", RamOptions
    help = "Write a scrubbed ECC RAM, with its codec, manifest and data sheet."

    implied = True

    options: RamOptions

    def fitted(self, codec: CodecOptions, timing: TimingOptions) -> tuple[CodecOptions, TimingOptions]:
        ram = self.options
        if timing.stall and not ram.streams:
            raise InputError("a RAM queues its responses and never stalls its codec; leave out --stall")
        return fitted_codec(codec, "a RAM", ram.depth), stalling(timing) if ram.streams else timing

    @property
    def clocks(self) -> dict[str, str]:
        two = self.options.clocks == 2
        return {side.domain: side.prefix * two for side in sides(self.options)}

    def check(self, design: Design) -> None:
        if bus := self.options.front:
            bus.check(RegisterMap(design).word_port)
        if len(granules(design.code)) == 1 or not self.options.has("byte-writes"):
            return
        if (bits := design.code.lanes[0].k) % 8 and 8 % bits and not self.options.dual:
            raise InputError(
                f"byte enables cannot select granules of {bits} bits; "
                "use a multiple of 8, or --omit byte-writes"
            )
        if design.codec.poison:
            raise InputError(
                "a write of one granule would clear some of a word's poison; leave out --poison or --granule"
            )

    @property
    def stored_words(self) -> int:
        return self.options.depth

    def ports(self, design: Design) -> list[Port]:
        return module_ports(design)

    def figures(self, design: Design) -> dict[str, Any]:
        return ram_figures(design)

    def summary(self, facts: Mapping[str, Any]) -> str:
        return f"RAM: {facts['depth']} words, latency {facts['latency']}"

    def sheet(self, design: Design, facts: Mapping[str, Any]) -> list[Part]:
        return ram_section(design)

    def verilog(self, design: Design) -> str:
        # These load Amaranth.
        from hdlgen.blocks.common.verilog import print_block
        from hdlgen.blocks.ram.component import RamComponent

        preload = {"storage": "INIT_FILE"} if self.options.inferred else {}
        return print_block(design, RamComponent(design), ram_in_words(design), preload)

    def manifest_entries(self, design: Design) -> dict[str, Any]:
        return {"registers": register_record(design)} if self.options.front else {}

    def c_definitions(self, design: Design) -> list[str]:
        return [register_macros(design)] if self.options.front else []

    def bench(self, design: Design, seed: int) -> Bench:
        # These load cocotb.
        from hdlgen.blocks.ram.bench.bench import ram_bench
        from hdlgen.blocks.ram.dual_bench.bench import dual_bench

        return (dual_bench if self.options.dual else ram_bench)(design, seed)
