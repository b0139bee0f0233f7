"""What a codeword is, as Verilog, from a manifest's matrix alone. For SECDED codes."""

from typing import NamedTuple


class Granule(NamedTuple):
    data: range
    rows: list[int]
    bits: int
    """A mask of the stored word."""


def granules(manifest):
    k, rows = manifest["k"], [int(row, 16) for row in manifest["h_rows"]]
    size, found = manifest["options"]["granule"] or k, []
    for low in range(0, k, size):
        data = range(low, min(low + size, k))
        own = [row for row in rows if any(row >> manifest["data_positions"][i] & 1 for i in data)]
        bits = sum(1 << j for j in range(manifest["n"]) if any(row >> j & 1 for row in own))
        found.append(Granule(data, own, bits))
    assert sum(granule.bits for granule in found) == (1 << manifest["n"]) - 1
    return found


def reference(manifest):
    assert manifest["promise"]["corrects"] == 1 and manifest["promise"]["detects"] == 2
    data = ", ".join(f"code[{position}]" for position in reversed(manifest["data_positions"]))
    return f"""
function [K-1:0] data_of(input [N-1:0] code);
  data_of = {{{data}}};
endfunction

module reference_encoder (
  input [K-1:0] data, input [ADDRESS_BITS-1:0] addr, input poison, output [N-1:0] code
);
{_encoder(manifest)}
endmodule

// For each granule: no error; at most one; two, or a syndrome that no single error has.
module reference_errors (input [N-1:0] errors, output [GRANULES-1:0] clean, promised, dead);
{"".join(_errors(manifest, index, granule) for index, granule in enumerate(granules(manifest)))}
endmodule
"""


def _encoder(manifest):
    n, positions = manifest["n"], manifest["data_positions"]
    bits = {position: f"data[{i}]" for i, position in enumerate(positions)}
    for row in (int(row, 16) for row in manifest["h_rows"]):
        (check,) = (j for j in range(n) if row >> j & 1 and j not in positions)
        bits[check] = " ^ ".join(bits[j] for j in positions if row >> j & 1)
    marks = {f"addr[{i}]": pattern for i, pattern in enumerate(manifest["address_patterns"])}
    marks |= {"poison": manifest["poison_pattern"], "1'b1": manifest["invert"]}
    word = ", ".join(bits[j] for j in reversed(range(n)))
    return (
        f"  assign code = {{{word}}}{''.join(f' ^ {{N{{{on}}}}} & {_hex(n, x)}' for on, x in marks.items())};"
    )


def _errors(manifest, g, granule):
    n, rows = manifest["n"], granule.rows
    columns = {j: sum((row >> j & 1) << i for i, row in enumerate(rows)) for j in range(n)}
    syndrome = ", ".join(f"^(errors & {n}'d{row})" for row in reversed(rows))
    single = " || ".join(f"syndrome{g} == {len(rows)}'d{column}" for column in columns.values() if column)
    return f"""
  wire [{len(rows) - 1}:0] syndrome{g} = {{{syndrome}}};
  wire [N-1:0] all{g} = errors & {n}'d{granule.bits};
  wire [N-1:0] but_one{g} = all{g} & (all{g} - 1'b1), but_two{g} = but_one{g} & (but_one{g} - 1'b1);
  assign clean[{g}] = !all{g};
  assign promised[{g}] = !but_one{g};
  assign dead[{g}] = !promised[{g}] && (!but_two{g} || |syndrome{g} && !({single}));
"""


def _hex(width, digits):
    return f"{width}'h{digits}"
