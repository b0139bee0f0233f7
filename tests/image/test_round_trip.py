"""A file in any form gives the words of its raw bytes, or is refused. With its form named, it gives them."""

from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from image.forms import OF_BYTES, OF_WORDS, ORDERS, Firmware

# Runs of like bytes make the `*` lines, and the digits that fit more than one radix.
ALPHABETS = [b"\0", b"\0\0\0\1", b"\0\1\x10\x11", b"\x12\x34\x56\x07", b"ab12 |>#*", bytes(range(256))]
RUNS = st.sampled_from(ALPHABETS).flatmap(
    lambda alphabet: st.tuples(
        st.lists(st.sampled_from(alphabet), min_size=1, max_size=20), st.integers(1, 40)
    )
)
CONTENTS = st.lists(RUNS, min_size=1, max_size=3).map(
    lambda runs: b"".join((bytes(run) * times)[:100] for run, times in runs)
)


@pytest.mark.parametrize("write", OF_BYTES + OF_WORDS)
@settings(max_examples=20, suppress_health_check=list(HealthCheck))
@given(
    data=st.data(),
    content=CONTENTS,
    size=st.sampled_from([1, 2, 4, 8]),
    order=ORDERS,
    base=st.sampled_from([0, 0x1000, 0x8000_0000]),
    fill=st.sampled_from([0, 0xFF]),
)
def test_read_back_equal_or_refused(cli, ecc, write, data, content, size, order, base, fill):
    encode = ecc(8 * size)
    padded = Firmware(content + bytes([fill]) * (-len(content) % size), size, order, base)
    Path("raw.bin").write_bytes(content)
    form = write(data.draw, padded if write in OF_WORDS else padded._replace(content=content))
    for options in (form.named, *form.hurried):
        result = cli(f"image m.json in -o out --byte-order {order} --base {base} --fill {fill} {options}")
        if result.status == 0:
            stored = [int(line, 16) for line in Path("out").read_text().split()]
            assert stored == list(map(encode, padded.words())), (options, Path("in").read_text())
        else:
            assert options != form.named and result.refuses("--[a-z]"), (result.err, Path("in").read_text())
