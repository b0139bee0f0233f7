"""Pieces of C. In all of them `$p_` and `$P_` stand for the design's name as a prefix."""

import textwrap
from collections.abc import Iterable, Sequence

from hdlgen.design.design import Design
from hdlgen.design.ports import erasure_ports
from hdlgen.emit.lines import LINE_WIDTH, commented


def byte_count(width: int) -> int:
    return (width + 7) // 8


def with_name(design: Design, text: str) -> str:
    return text.replace("$p_", f"{design.name}_").replace("$P_", f"{design.name.upper()}_")


def comment(lines: Iterable[str]) -> str:
    """
    >>> print(comment(["a */ b"]))
    /*
     * a * / b
     */
    """
    text = "\n".join(lines).replace("*/", "* /").replace("/*", "/ *").replace("??", "? ?")
    return "\n".join(["/*", *commented([text], " *"), " */"])


def rows_table(name: str, meaning: str, rows: Sequence[int], width: int) -> str:
    """Words of `width` bits, one after the other, each with its least significant byte first."""
    size = byte_count(width)
    items = [f"0x{byte:02x}" for row in rows for byte in row.to_bytes(size, "little")]
    return _table("uint8_t", name, meaning, items)


def number_table(name: str, meaning: str, numbers: Sequence[int]) -> str:
    bits = next(bits for bits in (8, 16, 32) if max(numbers) < 1 << bits)
    return _table(f"uint{bits}_t", name, meaning, list(map(str, numbers)))


def _table(kind: str, name: str, meaning: str, items: Sequence[str]) -> str:
    step = (LINE_WIDTH // (max(map(len, items)) + 2)) // 4 * 4
    lines = ["  " + ", ".join(items[start : start + step]) + "," for start in range(0, len(items), step)]
    return "\n".join([f"/* {meaning} */", f"static const {kind} $p_{name}[{len(items)}] = {{", *lines, "};"])


def function(meaning: str, signature: str, body: Iterable[str]) -> str:
    """Empty lines of the body are left out."""
    text = "\n   ".join(textwrap.wrap(meaning, LINE_WIDTH - 6))
    return "\n".join(
        [f"/* {text} */", f"static inline {signature}", "{", *(f"  {x}" for x in body if x), "}"]
    )


def side_inputs(design: Design, role: str) -> tuple[str, str]:
    """The inputs beside the word, to append to a parameter list and to a call."""
    codec = design.codec
    inputs = [("uint64_t", "address")] * bool(codec.address_bits)
    inputs += [("int", "poison")] * (role == "encoder" and codec.poison)
    inputs += [("int", "detect_only")] * (role == "decoder" and codec.detect_only_input)
    inputs += [
        ("const uint8_t", f"*{name}") for name in erasure_parameters(design).values() if role == "decoder"
    ]
    inputs += [("uint64_t", "*devices")] * (role == "decoder" and design.named_devices > 0)
    arguments = "".join(f", {name.lstrip('*')}" for _, name in inputs)
    return "".join(f", {kind} {name}" for kind, name in inputs), arguments


def erasure_parameters(design: Design) -> dict[str, str]:
    """The name in C of the port for erasures, if there is one. Its bits come in bytes, as a word's do."""
    return {port.name: port.name.removesuffix("_i") for port in erasure_ports(design)}


PRIMITIVES = """\
static inline unsigned $p_bit(const uint8_t *word, size_t index)
{
  return (unsigned)(word[index / 8] >> index % 8) & 1u;
}

static inline void $p_xor_bit(uint8_t *word, size_t index, unsigned bit)
{
  word[index / 8] = (uint8_t)(word[index / 8] ^ bit << index % 8);
}

static inline void $p_clear(uint8_t *word, size_t bytes)
{
  for (size_t i = 0; i < bytes; i++) word[i] = 0;
}

static inline void $p_copy(uint8_t *copy, const uint8_t *word, size_t bytes)
{
  for (size_t i = 0; i < bytes; i++) copy[i] = word[i];
}

static inline int $p_equal(const uint8_t *a, const uint8_t *b, size_t bytes)
{
  for (size_t i = 0; i < bytes; i++)
    if (a[i] != b[i]) return 0;
  return 1;
}

static inline void $p_xor_bytes(uint8_t *sum, const uint8_t *word, size_t bytes)
{
  for (size_t i = 0; i < bytes; i++) sum[i] = (uint8_t)(sum[i] ^ word[i]);
}

/* XORs onto sum those rows of a table whose bit in select is set. */
static inline void $p_xor_rows(
    uint8_t *sum, const uint8_t *rows, size_t row_bytes, const uint8_t *select, size_t count)
{
  for (size_t i = 0; i < count; i++)
    if ($p_bit(select, i)) $p_xor_bytes(sum, rows + i * row_bytes, row_bytes);
}"""
