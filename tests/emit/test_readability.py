"""Reviewers rely on the comments and names in a codec, so these must be there and be true."""

import json
import re

import pytest
from helpers import RTL_OUT, design, simulate_inputs, write

from hdlgen.design.ports import ports

COMMENT = r"(?://|--) "


def note_of(text, wire):
    """Beside the wire's assignment, or above it."""
    start = rf"  (?:wire )?{wire} <?= "
    if beside := re.search(rf"^{start}.*; +{COMMENT}(.*)", text, re.M):
        return beside[1]
    return re.search(rf"((?:^  {COMMENT}(?:mask|address|syndrome).*\n)+){start}", text, re.M)[1]


def mask_of(text, wire):
    parts = re.findall(r"(?<!address )mask(?:\[\d+:(\d+)\])? (0x\w+)", note_of(text, wire))
    return sum(int(digits, 16) << int(low or 0) for low, digits in parts)


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"k": 11, "invert": True, "address_bits": 2, "poison": True}),
        ("hamming", {"k": 300}),
        ("bch", {"k": 8, "stages": 2}),
        ("rs", {"k": 16, "symbol_bits": 4}),
        ("rm", {"order": 1, "log_length": 4}),
        ("product", {"rows": "hamming -k 4", "columns": "hamming -k 3"}),
    ],
    ids=str,
)
def test_masks_and_syndromes_are_those_of_the_manifest(family, options, tmp_path):
    made = design(family, "x", emit="vhdl", **options)
    rows = [int(row, 16) for row in json.loads(write(made, tmp_path).read_text())["h_rows"]]
    k = made.code.k
    for suffix in ("v", "vhd"):
        encoder, decoder = ((tmp_path / f"x_{end}.{suffix}").read_text() for end in ("enc", "dec"))
        assert [mask_of(decoder, f"syndrome_{index}") for index in range(len(rows))] == rows
        checks = [mask_of(encoder, f"check_{index}") for index in range(len(rows))]
        for bit in range(k):
            word = 1 << bit | sum((mask >> bit & 1) << k + index for index, mask in enumerate(checks))
            assert not any((word & row).bit_count() % 2 for row in rows)
            column = int(re.search(r"syndrome (0[bx]\w+)", note_of(decoder, f"error_{bit}"))[1], 0)
            assert column == sum((row >> bit & 1) << index for index, row in enumerate(rows))
        for text, role in ((encoder, "encoder"), (decoder, "decoder")):
            for port in ports(made, role):
                assert re.search(rf" {port.name}\b.* {COMMENT}{port.meaning}$", text, re.M)


@pytest.mark.parametrize("options", [{"k": 8}, {"k": 32}, {"k": 20, "target": "lut4"}], ids=str)
def test_a_wire_named_for_the_syndrome_tests_just_that(options, tmp_path):
    made = design("hsiao", "x", **options)
    path, code = write(made, tmp_path).with_name("x_dec.v"), made.code

    def weighs(high, low, weights):
        return lambda s: str((s % (2 << int(high)) >> int(low)).bit_count()) in weights.split("_or_")

    text = path.read_text()
    meanings = {
        name: lambda s, pattern=pattern: bool(re.fullmatch(pattern.replace("x", "."), f"{s:0{code.r}b}"))
        for name, pattern in re.findall(rf"wire (syndrome_([01x]{{{code.r}}}))[ ;]", text)
    }
    meanings |= {
        name: weighs(*rest)
        for name, *rest in re.findall(r"wire (syndrome_(\d)to(\d)_weighs_(\d(?:_or_\d)*))[ ;]", text)
    }
    if "wire odd_syndrome =" in text:
        meanings["odd_syndrome"] = lambda s: s.bit_count() % 2
    syndromes = range(1 << code.r)
    values = simulate_inputs(path, {"code_i": [s << code.k for s in syndromes]}, list(meanings))
    assert len(meanings) > 8
    assert values == [{name: int(meaning(s)) for name, meaning in meanings.items()} for s in syndromes]


def test_no_comment_starts_with_a_users_name(tmp_path):
    write(design("hsiao", "x", k=4, outputs="check", rename="code_o=synopsys,data_i=pragma_x"), tmp_path)
    text = (tmp_path / "x_enc.v").read_text()
    assert "// the check bits of synopsys" in text
    assert not re.search(r"//\s*(synopsys|pragma_x)", text)


def test_no_ready_made_codec_has_a_nameless_wire():
    for path in RTL_OUT.glob("*_??c.v"):
        assert not re.search(r"_term_\d|\bbits\d", path.read_text()), path.name
