"""Encoding and decoding in C, on arrays of bytes."""

from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.emit.c.gates import gate_decoder
from hdlgen.emit.c.text import byte_count, function, number_table, rows_table, side_inputs

_EACH_DATA_BIT = "for (size_t i = 0; i < $P_DATA_BITS; i++)"


def has_data_first(code: LinearCode) -> bool:
    return code.systematic and code.data_positions == tuple(range(code.k))


def codec_parts(design: Design) -> list[str]:
    """Tables and functions, each before its first use."""
    code = design.code
    parts = [rows_table("columns", "The syndrome of an error in each codeword bit.", code.columns, code.r)]
    if code.systematic and not has_data_first(code):
        positions = [*code.data_positions, *code.check_positions]
        parts.append(
            number_table("positions", "Where each data bit, then each check bit, is stored.", positions)
        )
    return [*parts, *_marks(design), *_encoder(design), *_extraction(code), *_decoder(design)]


def _position(code: LinearCode, index: str) -> str:
    return index if has_data_first(code) else f"$p_positions[{index}]"


def _marks(design: Design) -> list[str]:
    marks, n = design.marks, design.code.n
    tables = [
        ("inversion", "XORed onto every codeword.", [marks.invert]),
        ("address_patterns", "XORed on for each address bit that is set.", marks.address),
        ("poison_pattern", "XORed onto a poisoned word.", [marks.poison]),
    ]
    return [rows_table(name, meaning, rows, n) for name, meaning, rows in tables if any(rows)]


def _marking(design: Design) -> list[str]:
    """Puts the inversion and the address onto `word`, or takes them off."""
    lines = ["$p_xor_bytes(word, $p_inversion, $P_CODE_BYTES);"] if design.invert else []
    if design.marks.address:
        lines += [
            f"for (size_t i = 0; i < {len(design.marks.address)}; i++)",
            "  if (address >> i & 1)",
            "    $p_xor_bytes(word, $p_address_patterns + i * $P_CODE_BYTES, $P_CODE_BYTES);",
        ]
    return lines


def _encoder(design: Design) -> list[str]:
    code, tables = design.code, []
    body = ["uint8_t word[$P_CODE_BYTES] = {0};"]
    if code.systematic:
        checks = tuple(gf2.gather(row, code.check_positions) for row in code.g_rows)
        if checks != code.columns[: code.k]:
            tables.append(rows_table("checks", "The check bits of each data bit.", checks, code.r))
        table = "$p_checks" if tables else "$p_columns"
        body += [
            "uint8_t check[$P_CHECK_BYTES] = {0};",
            f"$p_xor_rows(check, {table}, $P_CHECK_BYTES, data, $P_DATA_BITS);",
            f"{_EACH_DATA_BIT} $p_xor_bit(word, {_position(code, 'i')}, $p_bit(data, i));",
            "for (size_t i = 0; i < $P_CHECK_BITS; i++)",
            f"  $p_xor_bit(word, {_position(code, '$P_DATA_BITS + i')}, $p_bit(check, i));",
        ]
    else:
        tables.append(rows_table("generator", "The codeword of each data bit.", code.g_rows, code.n))
        body.append("$p_xor_rows(word, $p_generator, $P_CODE_BYTES, data, $P_DATA_BITS);")
    body += _marking(design)
    if design.codec.poison:
        body.append("if (poison) $p_xor_bytes(word, $p_poison_pattern, $P_CODE_BYTES);")
    signature = f"void $p_encode(uint8_t *code, const uint8_t *data{side_inputs(design, 'encoder')[0]})"
    return [
        *tables,
        function("Writes the word to store.", signature, [*body, "$p_copy(code, word, sizeof word);"]),
    ]


def _extraction(code: LinearCode) -> list[str]:
    tables, step = [], f"{_EACH_DATA_BIT} $p_xor_bit(data, i, $p_bit(word, {_position(code, 'i')}));"
    if not code.systematic:
        rows = gf2.transpose(code.data_rows, code.n)
        tables.append(rows_table("data_of", "The data bits that each codeword bit enters.", rows, code.k))
        step = "$p_xor_rows(data, $p_data_of, $P_DATA_BYTES, word, $P_CODE_BITS);"
    signature = "void $p_extract(uint8_t *data, const uint8_t *word)"
    return [
        *tables,
        function("Takes the data out of a word.", signature, ["$p_clear(data, $P_DATA_BYTES);", step]),
    ]


def _decoder(design: Design) -> list[str]:
    code, (parameters, arguments) = design.code, side_inputs(design, "decoder")
    parts = []
    if design.codec.detect_only or not (code.corrects_any or code.parts):
        correction = []
    elif code.flips_one_bit:
        correction = _column_search(design)
    else:
        parts, correction = gate_decoder(design), [f"return $p_run_gates(data, code{arguments});"]
    condition = "status != $P_OK" + " && !detect_only" * design.codec.detect_only_input
    body = [
        "uint8_t word[$P_CODE_BYTES], syndrome[$P_CHECK_BYTES] = {0};",
        "int status = $P_OK;",
        "(void)detect_only;" * (design.codec.detect_only_input and not correction),
        "if (devices) *devices = 0;" * bool(design.named_devices),
        "$p_copy(word, code, sizeof word);",
        *_marking(design),
        "$p_xor_rows(syndrome, $p_columns, $P_CHECK_BYTES, word, $P_CODE_BITS);",
        "for (size_t i = 0; i < $P_CHECK_BYTES; i++)",
        "  if (syndrome[i]) status = $P_UNCORRECTABLE;",
        *([f"if ({condition}) {{", *(f"  {line}" for line in correction), "}"] if correction else ()),
        "$p_extract(data, word);",
        "return status;",
    ]
    signature = f"int $p_decode(uint8_t *data, const uint8_t *code{parameters})"
    return [
        *parts,
        function("Writes the data, corrected where possible, and returns the flags.", signature, body),
    ]


def _column_search(design: Design) -> list[str]:
    search = [
        "for (size_t i = 0; i < $P_CODE_BITS; i++)",
        "  if ($p_equal(syndrome, $p_columns + i * $P_CHECK_BYTES, $P_CHECK_BYTES)) {",
        "    $p_xor_bit(word, i, 1);",
        "    status = $P_CORRECTED;",
        "  }",
    ]
    if design.codec.flags != "parity":
        return search
    return [
        "unsigned odd = 0;",
        "for (size_t i = 0; i < $P_CODE_BITS; i++) odd ^= $p_bit(word, i);",
        "if (odd) status = $P_CORRECTED;",
        *search,
    ]


def sizes(code: LinearCode) -> dict[str, int]:
    widths = {"DATA": code.k, "CHECK": code.r, "CODE": code.n}
    return {f"{name}_BITS": width for name, width in widths.items()} | {
        f"{name}_BYTES": byte_count(width) for name, width in widths.items()
    }
