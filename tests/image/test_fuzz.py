"""Whatever the file, a reader gives pieces or an InputError."""

import struct
from contextlib import suppress
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hdlgen.image.formats import READERS, detect_format
from hdlgen.image.options import ImageOptions
from hdlgen.image.source import Source
from hdlgen.support.errors import InputError

SAMPLES = {
    "ihex": b":020000040800F2\n:080000000102030405060708D4\n:00000001FF\n",
    "srec": b"S0030000FC\nS10B10000102030405060708C0\nS5030001FB\nS9030000FC\n",
    "readmemh": b"// a\n@1 0807_0605 /* b */ 12 0x3\n",
    "listing": b"000000 6548 6c6c  >Hell<\n*\n00000c 0021       >!<\n00000d\n",
    "plainhex": b"000000000000000000000000000000000000000000000000000000000012\n0345\n",
    "coe": b"; a\nmemory_initialization_radix=2;\nmemory_initialization_vector=\n101,\n11;\n",
    "mif": b"DEPTH=9;WIDTH=30;DATA_RADIX=UNS;CONTENT BEGIN\n0 : 1 2; % a %\n[2..8] : 3 4;\nEND;\n",
    "elf": b"\x7fELF\1\1\1".ljust(16, b"\0")
    + struct.pack("<2H5I6H", 2, 40, 1, 0, 52, 0, 0, 52, 32, 1, 40, 0, 0)
    + struct.pack("<8I", 1, 84, 0, 64, 4, 4, 5, 4)
    + b"code",
}
FRAGMENTS = [*"@:;,%[]_x-+ \n\0\u0663\u0130", "/*", "*/", "..", "0x", "9" * 5000, "end", "S0030000", ":00"]
EDITS = st.tuples(
    st.integers(0, 90), st.integers(0, 9), st.binary(max_size=3) | st.sampled_from(FRAGMENTS).map(str.encode)
)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "file"


@pytest.mark.parametrize("kind", SAMPLES)
@settings(max_examples=250)
@given(edits=st.lists(EDITS, max_size=3), is_dump=st.booleans())
def test_damaged_files(path, kind, edits, is_dump):
    content = bytearray(SAMPLES[kind])
    for start, length, new in edits:
        content[start : start + length] = new
    path.write_bytes(content)
    source = Source(path, 30, is_dump, ImageOptions())
    for name in (lambda: kind, lambda: detect_format(source)):
        with suppress(*[InputError] * bool(edits or kind == "plainhex")):
            pieces = list(islice(READERS[name()](source), 50))
            assert pieces or edits
            assert all(p.address >= 0 and len(p.unknown or p.content) == len(p.content) for p in pieces)


@given(
    values=st.dictionaries(st.integers(0, 99), st.integers(0, 2**30 - 1), min_size=1),
    form=st.sampled_from(["@{:x} {:08x}\n", "@{:04X}\r\n{:_X} // @9 1\n", "/* // */@{:x}\t{:#x} "]),
)
def test_any_spelling_of_readmemh_gives_its_values(path, values, form):
    path.write_text("".join(form.format(*pair) for pair in values.items()))
    pieces = READERS["readmemh"](Source(path, 30, False, ImageOptions(input_width=30, address_unit="index")))
    assert {piece.address // 4: int.from_bytes(piece.content, "little") for piece in pieces} == values
