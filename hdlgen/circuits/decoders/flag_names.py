"""Names for the signals behind a matching decoder's flags. A search made them, so their truth tables tell."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_

from hdlgen.algebra import gf2
from hdlgen.logic.netlist import Bit, Netlist, node_of
from hdlgen.logic.planes import bit_sets, propagate
from hdlgen.logic.predecode import pattern_name
from hdlgen.logic.rectangles import everything, weight_classes

_MOST_BITS = 14


def hint_flag_terms(net: Netlist, bits: Sequence[Bit], flags: Sequence[Bit], values: Sequence[int]) -> None:
    """`values` are the correctable syndromes."""
    if len(bits) > _MOST_BITS:
        return
    full = everything(len(bits))
    units, correctable = bit_sets(len(bits)), gf2.mask(values)
    tables = {node_of(bit): unit ^ full * (bit & 1) for bit, unit in zip(bits, units, strict=True)}
    reads = {node_of(bit): 1 << index for index, bit in enumerate(bits)}
    for node in net.live_gates(flags):
        operands = net.nodes[node].operands
        if node in tables or not all(node_of(bit) in tables for bit in operands):
            continue
        propagate(net, [node], tables, full)
        table, reads[node] = tables[node], reduce(or_, (reads[node_of(bit)] for bit in operands))
        if node not in net.names:
            for flip in (0, 1):
                for names in _meanings(table ^ full * flip, list(gf2.ones(reads[node])), units, correctable):
                    net.hint(2 * node ^ flip, *names)


def _meanings(
    table: int, read: Sequence[int], units: Sequence[int], correctable: int
) -> Iterator[tuple[str, str]]:
    """Names for a function and for its complement, the best first."""
    width = len(units)
    odd = sum(weight_classes(width)[1::2])
    if table == odd:
        yield "odd_syndrome", "even_syndrome"
    if table == 1:
        yield "zero_syndrome", "nonzero_syndrome"
    if len(read) == width:
        if table | 1 == correctable | 1:
            yield (
                ("zero_or_correctable", "uncorrectable") if table & 1 else ("correctable", "not_correctable")
            )
        if table & odd == correctable:
            yield "correctable_if_odd", "uncorrectable_if_odd"
    elif table.bit_count() == 1 << width - len(read):
        name = pattern_name("syndrome", width, read, gf2.gather(table.bit_length() - 1, read))
        yield name, f"not_{name}"
    by_weight = [everything(width)]
    for index in read:
        by_weight = [
            same & ~units[index] | fewer & units[index]
            for same, fewer in zip([*by_weight, 0], [0, *by_weight], strict=True)
        ]
    if all(table & each in (0, each) for each in by_weight) and 0 < table < everything(width):
        span = (
            f"{read[-1]}to{read[0]}"
            if read[-1] - read[0] == len(read) - 1
            else "_".join(map(str, read[::-1]))
        )
        true, false = (
            "_or_".join(str(w) for w, each in enumerate(by_weight) if bool(table & each) == side)
            for side in (True, False)
        )
        if len(true) <= len(false):
            yield f"syndrome_{span}_weighs_{true}", f"syndrome_{span}_weighs_{false}"
