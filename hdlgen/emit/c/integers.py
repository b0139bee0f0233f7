"""C functions on integers, for the widths that fit."""

from hdlgen.design.design import Design
from hdlgen.emit.c.codec import has_data_first
from hdlgen.emit.c.text import function, side_inputs

_WIDEST = 64
_BUFFERS = "uint8_t bytes[$P_DATA_BYTES] = {0}, word[$P_CODE_BYTES] = {0};"
_CONVERSIONS = """\
static inline void $p_put(uint8_t *word, size_t first, size_t count, uint64_t value)
{
  for (size_t i = 0; i < count; i++) $p_xor_bit(word, first + i, (unsigned)(value >> i & 1));
}

static inline uint64_t $p_get(const uint8_t *word, size_t first, size_t count)
{
  uint64_t value = 0;
  for (size_t i = 0; i < count; i++) value |= (uint64_t)$p_bit(word, first + i) << i;
  return value;
}"""


def integer_parts(design: Design) -> list[str]:
    code, parts = design.code, []
    if code.n <= _WIDEST:
        parts += [
            _encoder(design, "The word to store.", "encode_u64", "0, $P_CODE_BITS"),
            _decoder(
                design, "Decodes a stored word into *data.", "decode_u64", "code", ["0, $P_CODE_BITS, code"]
            ),
        ]
    if has_data_first(code) and max(code.k, code.r) <= _WIDEST:
        fields = ["0, $P_DATA_BITS, *data", "$P_DATA_BITS, $P_CHECK_BITS, check"]
        parts += [
            _encoder(
                design, "The check bits to store beside the data.", "check_u64", "$P_DATA_BITS, $P_CHECK_BITS"
            ),
            _decoder(
                design, "Corrects *data in place, given its check bits.", "correct_u64", "check", fields
            ),
        ]
    return [_CONVERSIONS, *parts] if parts else []


def _encoder(design: Design, meaning: str, name: str, field: str) -> str:
    parameters, arguments = side_inputs(design, "encoder")
    body = [
        _BUFFERS,
        "$p_put(bytes, 0, $P_DATA_BITS, data);",
        f"$p_encode(word, bytes{arguments});",
        f"return $p_get(word, {field});",
    ]
    return function(meaning, f"uint64_t $p_{name}(uint64_t data{parameters})", body)


def _decoder(design: Design, meaning: str, name: str, stored: str, fields: list[str]) -> str:
    parameters, arguments = side_inputs(design, "decoder")
    body = [
        _BUFFERS,
        *(f"$p_put(word, {field});" for field in fields),
        f"int status = $p_decode(bytes, word{arguments});",
        "*data = $p_get(bytes, 0, $P_DATA_BITS);",
        "return status;",
    ]
    return function(meaning, f"int $p_{name}(uint64_t *data, uint64_t {stored}{parameters})", body)
