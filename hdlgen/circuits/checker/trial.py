"""Trying the recheck on the gates and registers that its argument does not cover.

Every gate either depends on the syndrome alone or is an XOR of stored bits. So to invert it on one word for
each syndrome shows all that it can do when it is stuck, whatever the data.
"""

from collections.abc import Iterator
from functools import reduce
from operator import or_

from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import symbol_errors
from hdlgen.design.design import Design
from hdlgen.design.ports import FLAGS
from hdlgen.logic.netlist import Netlist, Op, node_of
from hdlgen.logic.pipeline import VALID_IN
from hdlgen.logic.planes import Planes

_MOST_SUMS = 1 << 22
"""Of two syndromes, on the way to those of all promised errors."""


def escapes(design: Design, net: Netlist) -> Iterator[int]:
    """The gates and registers that can do harm unseen. With too many promised errors to try, all suspects."""
    code, errors = design.code, [0]
    if not (suspects := _suspects(design, net)):
        return
    # A fault among one lane's flips spoils no other lane, whose errors could only raise the flag.
    for part, positions in zip(code.lanes or [code], code.lane_positions or [range(code.n)], strict=True):
        if (own := _promised_errors(part)) is None:
            yield from suspects
            return
        errors += [gf2.scatter(error, positions) for error in own]
    words = gf2.transpose([error ^ design.invert for error in errors], code.n)
    planes = Planes(net, net.outputs)
    planes.run({"code_i": words, VALID_IN: [(1 << len(errors)) - 1]}, len(errors))
    (was_corrected,), (was_flagged,) = map(planes.output, FLAGS)
    watched = [bit for port in (*FLAGS, "fault_o", "data_o") for bit in net.outputs[port]]
    for suspect, outputs in zip(suspects, planes.when_inverted(suspects, watched), strict=True):
        corrected, flagged, fault, *data = outputs
        harm = reduce(or_, data, was_flagged | was_corrected & ~corrected)
        if harm & ~flagged & ~fault:
            yield suspect


def _promised_errors(code: LinearCode) -> list[int] | None:
    """One for each of their syndromes."""
    promise = code.promise
    found = {gf2.combine(code.columns, error): error for error in promise.correctable(code.n)}
    for width, count in ((1, promise.detects), (promise.symbol_bits, promise.detects_symbols)):
        units = [(gf2.combine(code.columns, e), e) for e in symbol_errors(code.n, width)] if count else []
        sums = {0: 0}
        for _ in range(count):
            if len(sums) * len(units) > _MOST_SUMS:
                return None
            sums = {old ^ new: error ^ unit for old, error in sums.items() for new, unit in units} | sums
        found = sums | found
    return list(found.values())


def _suspects(design: Design, net: Netlist) -> list[int]:
    """What reaches `data_o` past the syndrome: if it feeds that too or, in LUTs, could flip a codeword."""
    gates, syndrome = net.live_gates(), set()
    readers = net.readers(gates)
    for node in map(node_of, net.outputs["syndrome_o"]):
        while net.nodes[node].op is Op.REGISTER or node in net.fences:
            node = node_of(net.nodes[node].operands[0])
        syndrome.add(node)
    reached = {node_of(bit): 1 << index for index, bit in enumerate(net.outputs["data_o"])}
    for node in reversed(gates):
        past = (reached[reader] for reader in readers[node] if reader not in syndrome)
        reached[node] = reduce(or_, past, reached.get(node, 0))
    early = net.nodes_behind(net.outputs["syndrome_o"])
    distance = min(part.d for part in design.code.lanes or [design.code])
    wide = (node for node in gates if design.circuit.lut_inputs and reached[node].bit_count() >= distance)
    return sorted({*wide, *(node for node in gates if reached[node] and node in early)})
