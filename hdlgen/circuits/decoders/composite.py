"""Decoders for codes that are made of other codes: interleaved lanes, granules and products."""

from collections.abc import Sequence
from dataclasses import replace

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.location import Locate, Location, Syndrome, flags_section
from hdlgen.circuits.notes import bit_list
from hdlgen.codes.constructions.product import array_lines
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.structure import Bounded, Product, Structure
from hdlgen.logic.netlist import ZERO, Bit, Netlist, invert
from hdlgen.support.progress import track


def _once_for_each_part(locate: Locate) -> Locate:
    """The search for a matching decoder is slow, and equal parts can share its result."""
    built: dict[LinearCode, Netlist] = {}

    def locate_or_copy(syndrome: Syndrome) -> Location:
        code = syndrome.code
        if type(code.structure) not in (Structure, Bounded):
            return locate(syndrome)
        if code not in built:
            net = built[code] = Netlist()
            bits = net.late_input("syndrome", list(map(syndrome.net.depth, syndrome.bits)))
            found = locate(replace(syndrome.alone(code, bits), net=net))
            net.outputs = {"errors": list(found.errors), "flags": [found.corrected, found.uncorrectable]}
        outputs = syndrome.net.include(built[code], {"syndrome": syndrome.bits})
        return Location(outputs["errors"], outputs["flags"][0], outputs["flags"][1])

    return locate_or_copy


def locate_in_lanes(syndrome: Syndrome, locate: Locate) -> Location:
    net, code, locate = syndrome.net, syndrome.code, _once_for_each_part(locate)
    errors, data_errors, lanes = [ZERO] * code.n, [ZERO] * code.n, []
    for index, part in enumerate(track(code.parts, "lanes")):
        own = code.lane_rows[index]
        bits, rows = [syndrome.bits[row] for row in own], [syndrome.rows[row] for row in own]
        kind = "granule" if code.granules else "lane"
        name = f"{kind}{index}"
        comment = (
            f"{kind.title()} {index}: codeword bits "
            f"{bit_list(code.lane_positions[index])}; syndrome bits {bit_list(own)}. "
            f"Names that start with {name} count these from 0."
        )
        with net.section(name, comment), net.scope(f"{name}_", name):
            erased = [syndrome.erased[p] for p in code.lane_positions[index] if syndrome.erased]
            lanes.append(locate(replace(syndrome, code=part, bits=bits, rows=rows, erased=erased)))
            net.name(lanes[-1].corrected, "corrected")
            net.name(lanes[-1].uncorrectable, "uncorrectable")
        for position, error in zip(code.lane_positions[index], lanes[-1].errors, strict=True):
            errors[position] = error
        for bit, error in enumerate(lanes[-1].data_errors or lanes[-1].errors):
            data_errors[code.lane_positions[index][bit]] = error
    with flags_section(net):
        failed = net.hint(
            net.or_tree(lane.uncorrectable for lane in lanes), "any_uncorrectable", "none_uncorrectable"
        )
        corrected = net.and_(net.or_tree(lane.corrected for lane in lanes), invert(failed))
        return Location(errors, corrected, failed, data_errors=data_errors if code.voted_positions else None)


def locate_rows_then_columns(syndrome: Syndrome, locate: Locate) -> Location:
    net, code, locate = syndrome.net, syndrome.code, _once_for_each_part(locate)
    rows, columns = code.parts
    row_lines, column_lines = array_lines(rows, columns, code.structure.as_a(Product).incomplete)
    errors = [ZERO] * code.n
    for label, part, lines in (("row", rows, row_lines), ("column", columns, column_lines)):
        checks = [gf2.scatter(row, line) for line in lines for row in part.h_rows]
        with net.section(label, f"Terms of the {label}s' syndromes, with the corrections so far applied."):
            bits = _remaining(syndrome, checks, errors)
        for index, line in enumerate(track(lines, f"{label}s")):
            name, own = f"{label}{index}", bits[index * part.r : (index + 1) * part.r]
            comment = (
                f"{label.title()} {index}: codeword bits {bit_list(line)}. Its names count these from 0."
            )
            with net.section(name, comment), net.scope(f"{name}_", name):
                found = locate(syndrome.alone(part, net.name_each(own, "syndrome")))
            with net.section(name, comment):
                for position, error in zip(line, found.errors, strict=True):
                    errors[position] = net.hint(net.xor(errors[position], error), f"proposed_flip_{position}")
    with net.section("accept", "Accept the corrections only if they leave a codeword."):
        failed = net.name(net.or_tree(_remaining(syndrome, code.h_rows, errors)), "still_wrong")
        errors = syndrome.name_errors(net.and_(error, invert(failed)) for error in errors)
    with flags_section(net):
        return Location(errors, net.and_(net.or_tree(syndrome.bits), invert(failed)), failed)


def _remaining(syndrome: Syndrome, checks: Sequence[int], errors: Sequence[Bit]) -> list[Bit]:
    """These parity checks of the word with the errors undone."""
    code: LinearCode = syndrome.code
    basis = gf2.Basis(code.h_rows)
    before, change = (
        syndrome.sums([basis.solve(check) or 0 for check in checks]),
        syndrome.sums(checks, errors),
    )
    return [syndrome.net.xor(*pair) for pair in zip(before, change, strict=True)]
