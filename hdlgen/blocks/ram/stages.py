"""The stages that a RAM's controllers have in common."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_
from typing import Any, NamedTuple

from amaranth.hdl import Cat, Const, Module, ResetSignal

from hdlgen.blocks.common.codec import Reading, decoded, encoded, erasures
from hdlgen.blocks.common.parts import Section
from hdlgen.blocks.ram.access import Request, Response
from hdlgen.blocks.ram.granules import granules
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import merges, writes_granules
from hdlgen.blocks.ram.timing import latencies
from hdlgen.design.design import Design


class Word(NamedTuple):
    """What a write stores."""

    data: Any
    inject: Any
    poison: Any
    granules: Any
    """A bit for each that is written."""


def granule_enables(m: Section, design: Design, request: Request) -> tuple[Any, Any]:
    """From byte enables: the granules that are enabled whole, and whether any is enabled in part."""
    groups = [request.enables[each.enables.start : each.enables.stop] for each in granules(design.code)]
    split = reduce(or_, (each.any() & ~each.all() for each in groups)) if merges(design) else Const(0)
    return Cat(each.all() for each in groups), m.wire("splits_a_granule", split)


def stored_word(m: Section, design: Design, word: Word, address: Any, advance: Any = 1) -> tuple[Any, Any]:
    """The codeword and the granules to write, once they have passed the encoder."""
    cycles, stall = latencies(design).encoder, Const(0) if isinstance(advance, int) else ~advance
    code = encoded(m, design, data_i=word.data, addr_i=address, poison_i=word.poison, stall_i=stall)
    if ram_of(design).has("inject"):
        code ^= m.delayed("flips", m.wire("flips", word.inject), cycles, advance=advance)[-1]
    return code, m.delayed("granules", m.wire("granules", word.granules), cycles, advance=advance)[-1]


def bit_mask(design: Design, chosen: Any) -> Any:
    """From a bit for each granule to one for each stored bit."""
    return Cat(chosen[lane] for lane in design.code.lane_of)


def access_storage(
    m: Section, design: Design, io: Any, access: Any, write: Any, addresses: Sequence[Any], word: Word | None
) -> None:
    """Reads pass the encoder's stages too, which keeps every access in order."""
    cycles = latencies(design).encoder
    access = m.delayed("storage_access", access, cycles, reset=True)[-1]
    if design.timing.reset_style == "sync":
        # Until the first edge of a synchronous reset, the registers hold anything.
        access &= ~m.wire("in_reset", ResetSignal(allow_reset_less=True))
    m.d.comb += [io.sram_req_o.eq(access), io.sram_addr_o.eq(addresses[cycles])]
    if hasattr(io, "sram_write_o"):
        m.d.comb += io.sram_write_o.eq(m.delayed("storage_write", write, cycles, reset=True)[-1])
    if word is not None:
        code, chosen = stored_word(m, design, word, addresses[0])
        m.d.comb += io.sram_wdata_o.eq(code)
        if writes_granules(design):
            m.d.comb += io.sram_wmask_o.eq(bit_mask(design, chosen))


def read_word(top: Module, design: Design, io: Any, addresses: Sequence[Any]) -> Reading:
    m, ram, latency = Section(top, "decoding", "Decode"), ram_of(design), latencies(design)
    age = latency.encoder + latency.storage
    word = m.delayed("stored", io.sram_rdata_i, (ram.read_latency - 1) * ram.inferred)[-1]
    inputs = {"code_i": word, "addr_i": addresses[age], **erasures(design, io)}
    if design.codec.detect_only_input:
        inputs["detect_only_i"] = m.delayed("detect_only", io.detect_only_i, age)[-1]
    return decoded(m, design, **inputs)


def overwritten(top: Module, addresses: Sequence[Any], stores: Sequence[tuple[Any, Any]]) -> Any:
    """Whether one of the stores, each a strobe and an address, has hit the word that is being decoded."""
    m = Section(top, "hazard", "A write makes every older read of its word stale")
    stale: Any = Const(0)
    for age, address in enumerate(addresses[1:], 1):
        before = m.delayed(f"stale{age - 1}", stale, 1)[-1] if age > 1 else stale
        stale = m.wire(
            f"stale{age}", reduce(or_, (store & (target == address) for store, target in stores), before)
        )
    return stale


def answered(
    m: Section, flags: Mapping[str, Any], tags: Mapping[str, Any], data: Sequence[Any], cycles: int
) -> Response:
    """The response, after 0 or 1 cycles. `data` has its value for each."""
    flags = {
        name: m.delayed(f"answer_{name}", m.wire(f"answer_{name}", value), cycles, reset=True)[-1]
        for name, value in flags.items()
    }
    tags = {name: m.delayed(f"answer_{name}", tag, cycles)[-1] for name, tag in tags.items()}
    return Response(**flags, data=data[cycles], tags=tags)
