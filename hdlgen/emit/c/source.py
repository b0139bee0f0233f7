"""The whole of NAME.h."""

from hdlgen.design.design import Design
from hdlgen.design.language import Language, Logic
from hdlgen.design.nesting import refuse_nested
from hdlgen.emit import self_test
from hdlgen.emit.c.codec import codec_parts, sizes
from hdlgen.emit.c.integers import integer_parts
from hdlgen.emit.c.text import PRIMITIVES, comment, with_name
from hdlgen.emit.header import header_lines

_USAGE = """\
/*
 * Call $p_encode and $p_decode, or the functions that end in _u64.
 * Bit i of a word is bit i % 8 of byte i / 8. Spare bits are ignored in inputs and zero in outputs.
 */"""
_INCLUDES = """\
#include <stddef.h>
#include <stdint.h>
#if __STDC_HOSTED__
#include <string.h> /* only for programs that count on getting it here */
#endif"""
_FLAGS = """\
/* The flags that decoding returns. */
enum { $P_OK = 0, $P_CORRECTED = 1, $P_UNCORRECTABLE = 2 };"""


def print_c_header(design: Design) -> str:
    guard = f"HDLGEN_{design.name}_{design.fingerprint}_H"
    parts = [
        _USAGE,
        f"#ifndef {guard}\n#define {guard}",
        _INCLUDES,
        "\n".join(f"#define $P_{name} {size}" for name, size in sizes(design.code).items()),
        _FLAGS,
        PRIMITIVES,
        *codec_parts(design),
        *integer_parts(design),
        *(
            self_test.c_parts(design, self_test.as_written(design))
            if self_test.NAME in design.files.emit
            else ()
        ),
        *(design.wrapper.c_definitions(design) if design.wrapper else ()),
        "#endif\n",
    ]
    body = with_name(design, "\n\n".join(parts))
    return f"{comment(header_lines(design, 'Encoder and decoder'))}\n\n{body}"


C = Language(
    "c",
    ".h",
    lambda design, earlier: {f"{design.name}.h": print_c_header(design)},
    lambda design: refuse_nested(design.codec, "--emit c", "writes functions of one width"),
    Logic("C code", lambda design: [f"{design.name}.h"]),
)
