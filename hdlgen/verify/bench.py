"""cocotb benches that compare every output bit of a codec module with the model.

Call them from a cocotb test of your own, or let `hdlgen verify` run them.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from cocotb.triggers import Timer

from hdlgen.algebra import words
from hdlgen.algebra.words import Words
from hdlgen.design.design import Design
from hdlgen.design.ports import ports
from hdlgen.model.codec import Model
from hdlgen.model.pins import expected_outputs
from hdlgen.verify.heartbeat import Heartbeat
from hdlgen.verify.stimuli import Coverage, stimuli


async def check_encoder(dut: Any, design: Design, seed: int = 1) -> list[Coverage]:
    """Raises AssertionError at the first wrong, X or Z bit; otherwise returns what was covered."""
    return await check_module(dut, design, "encoder", seed)


async def check_decoder(dut: Any, design: Design, seed: int = 1) -> list[Coverage]:
    """Raises AssertionError at the first wrong, X or Z bit; otherwise returns what was covered."""
    return await check_module(dut, design, "decoder", seed)


async def check_module(dut: Any, design: Design, role: str, seed: int) -> list[Coverage]:
    pins, model, settle = Pins(dut, design, role), Model(design), Timer(1, "ns")
    groups = list(stimuli(model, role, seed))
    heartbeat = Heartbeat(sum(group.coverage.applied for group in groups))
    for group in groups:
        expected = expected_outputs(model, role, group.inputs)
        for inputs, outputs in zip(vectors(group.inputs), vectors(expected), strict=True):
            pins.drive(inputs)
            await settle
            pins.compare(inputs, outputs, f"{group.coverage.label}, seed {seed}")
            heartbeat.step()
    return [group.coverage for group in groups]


def vectors(batch: Mapping[str, Words]) -> Iterator[dict[str, int]]:
    return (
        dict(zip(batch, row, strict=True)) for row in zip(*map(words.to_ints, batch.values()), strict=True)
    )


class Pins:
    """A module's ports, checked to be those that the design calls for."""

    def __init__(self, dut: Any, design: Design, role: str) -> None:
        self._widths = {port.name: port.width for port in ports(design, role)}
        self._handles = {}
        for name, width in self._widths.items():
            handle = getattr(dut, design.port_name(name), None)
            if handle is None:
                raise AssertionError(f"the module has no port {name}")
            if len(handle) != width:
                raise AssertionError(f"the port {name} has {len(handle)} bits, not {width}")
            self._handles[name] = handle

    def drive(self, inputs: Mapping[str, int]) -> None:
        for name, value in inputs.items():
            self._handles[name].value = value

    def compare(self, inputs: Mapping[str, int], expected: Mapping[str, int], context: str) -> None:
        # As text, so that X and Z can never pass for a number.
        actual = {name: str(self._handles[name].value) for name in expected}
        wanted = {name: f"{value:0{self._widths[name]}b}" for name, value in expected.items()}
        if actual != wanted:
            lines = [f"mismatch ({context})"]
            lines += [f"  {name} = {_shown(f'{v:0{self._widths[name]}b}')}" for name, v in inputs.items()]
            for name, bits in wanted.items():
                verdict = "" if actual[name] == bits else "  <- wrong"
                lines.append(f"  {name}: RTL {_shown(actual[name])}, model {_shown(bits)}{verdict}")
            raise AssertionError("\n".join(lines))


def _shown(bits: str) -> str:
    if len(bits) == 1:
        return bits
    return f"0x{int(bits, 2):0{(len(bits) + 3) // 4}x}" if set(bits) <= {"0", "1"} else f"0b{bits}"
