"""cocotb benches that compare every output bit of a codec module with the model.

Call them from a cocotb test of your own, or let `hdlgen verify` run them.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from hdlgen.algebra import words
from hdlgen.algebra.words import Words
from hdlgen.design.design import Design
from hdlgen.design.model import Model, expected_outputs
from hdlgen.design.ports import QUIET_OUTPUTS, ports
from hdlgen.model.stimulus import Coverage
from hdlgen.verify.simulation.drivers import CombinationalDriver, PipelineDriver, Vector
from hdlgen.verify.simulation.heartbeat import Heartbeat
from hdlgen.verify.simulation.pins import Pins
from hdlgen.verify.simulation.stimuli import stimuli

QUICK_WORDS = 40

_GATE_EVENTS = 500_000_000
"""Some ten seconds of Icarus."""


async def check_encoder(dut: Any, design: Design, seed: int = 1) -> list[Coverage]:
    """Await this in a cocotb test. It raises AssertionError at the first wrong, X or Z bit.

    Parameters
    ----------
    dut : cocotb handle
        The encoder's instance.
    design : Design
        Its design, from `hdlgen.load`.
    seed : int, default 1
        Seed of the random words.

    Returns
    -------
    list of Coverage
        What was applied.
    """
    return await check_module(dut, design, "encoder", seed)


async def check_decoder(dut: Any, design: Design, seed: int = 1) -> list[Coverage]:
    """Await this in a cocotb test. It raises AssertionError at the first wrong, X or Z bit.

    Parameters
    ----------
    dut : cocotb handle
        The decoder's instance.
    design : Design
        Its design, from `hdlgen.load`.
    seed : int, default 1
        Seed of the random words.

    Returns
    -------
    list of Coverage
        What was applied.
    """
    return await check_module(dut, design, "decoder", seed, most_words(design, "decoder"))


async def check_module(
    dut: Any, design: Design, role: str, seed: int, most: int | None = None
) -> list[Coverage]:
    """`most` limits the words of each group."""
    pins, model, latency = Pins(dut, design, ports(design, role)), Model(design), design.latency(role)
    quiet = [flag for flag in QUIET_OUTPUTS if flag in pins.widths and design.quiet_flags]
    driver = (
        PipelineDriver(pins, design.timing, latency, seed, quiet) if latency else CombinationalDriver(pins)
    )
    groups = [group.thinned(most) if most else group for group in stimuli(model, role, seed)]
    heartbeat = Heartbeat(sum(group.coverage.applied for group in groups))
    for group in groups:
        expected = expected_outputs(model, role, group.inputs)
        for inputs, outputs in zip(vectors(group.inputs), vectors(expected), strict=True):
            await driver.apply(Vector(inputs, outputs, f"{group.coverage.label}, seed {seed}"))
            heartbeat.step()
    return [group.coverage for group in groups] + await driver.finish()


def most_words(design: Design, role: str) -> int | None:
    """For each group, if there is a limit. In deep algebra most gates glitch at most levels on every word."""
    # Here, so that a simulator which is given the limit need not load the generator.
    from hdlgen.circuits.codec import decoder_module
    from hdlgen.logic.measure import measure

    net = decoder_module(design).net if role == "decoder" else None
    if not net or net.sealed <= net.fences:
        return None
    size = measure(net)
    return max(QUICK_WORDS, _GATE_EVENTS // (size.gates * sum(size.stage_depths)))


def vectors(batch: Mapping[str, Words]) -> Iterator[dict[str, int]]:
    return (
        dict(zip(batch, row, strict=True)) for row in zip(*map(words.to_ints, batch.values()), strict=True)
    )
