"""A granule is the family's own code on its own bits, so each is checked against that code alone."""

import random

import pytest
from helpers import assert_netlists_match_model, design, write

import hdlgen
from hdlgen.emit.header import layout_in_words, rebuild_command

MARKS = {"invert": True, "address_bits": 3, "poison": True}
CASES = [
    ("hsiao", 20, 8, {}),
    ("hsiao", 20, 8, MARKS),
    ("hsiao", 16, 8, {"flags": "parity"}),
    ("hamming", 12, 8, {"interleave": 2}),
    ("parity", 9, 4, {}),
    ("bch", 12, 8, {}),
    ("rs", 16, 8, {"symbol_bits": 4}),
    ("golay", 8, 4, {}),
]


def field(word, start, width):
    return word >> start & (1 << width) - 1


@pytest.mark.parametrize(("family", "k", "granule", "options"), CASES, ids=str)
def test_each_granule_is_stored_and_decoded_as_a_word_of_its_own(family, k, granule, options):
    whole = design(family, k=k, granule=granule, **options)
    parts = [design(family, k=min(granule, k - start), **options) for start in range(0, k, granule)]
    model, models, chance = hdlgen.Model(whole), list(map(hdlgen.Model, parts)), random.Random(1)
    assert whole.code.n == sum(part.code.n for part in parts)

    def split(word):
        data, checks = 0, k
        for part in parts:
            yield field(word, data, part.code.k) | field(word, checks, part.code.r) << part.code.k
            data, checks = data + part.code.k, checks + part.code.r

    for _ in range(60):
        address = {"address": chance.randrange(8)} if "address_bits" in options else {}
        poison = {"poison": chance.randrange(4) == 0} if "poison" in options else {}
        data = chance.getrandbits(k)
        word = model.encode(data, **address, **poison)
        assert list(split(word)) == [
            each.encode(field(data, index * granule, granule), **address, **poison)
            for index, each in enumerate(models)
        ]
        word ^= sum(1 << bit for bit in chance.sample(range(whole.code.n), chance.randrange(6)))
        read = model.decode(word, **address)
        apart = [each.decode(own, **address) for each, own in zip(models, split(word), strict=True)]
        assert read.data == sum(each.data << index * granule for index, each in enumerate(apart))
        assert read.uncorrectable == any(each.uncorrectable for each in apart)
        assert read.corrected == (any(each.corrected for each in apart) and not read.uncorrectable)
    assert_netlists_match_model(whole)


def test_one_stuck_granule_is_flagged_at_every_address():
    model = hdlgen.Model(design("hsiao", k=16, granule=8, **MARKS))
    for bits in (0x00FF | 0x1F << 16, 0xFF00 | 0x1F << 21):
        for address in range(8):
            word = model.encode(0x5AC3, address=address)
            assert model.decode([word | bits, word & ~bits], address=address).uncorrectable == [True, True]


def test_only_what_holds_everywhere_is_promised():
    assert design("daec", k=16, granule=8).code.promise.burst == 0
    assert design("rs", k=16, granule=8, symbol_bits=4).code.promise.corrects_symbol
    # The checks of the first granule end inside a symbol of the word.
    assert design("s4ed", k=32, granule=16).code.promise.symbol_bits == 0


@pytest.mark.parametrize(("family", "options"), [("hsiao", {"k": 16}), ("golay", {}), ("e18", {})], ids=str)
def test_a_granule_as_wide_as_the_word_is_the_plain_code(family, options):
    wide = design(family, granule=16, **options)
    assert wide.fingerprint == design(family, **options).fingerprint
    assert not wide.code.lanes


def test_a_code_of_fixed_width_is_cut_into_shortened_ones():
    assert [(part.n, part.k) for part in design("golay", granule=8).code.lanes] == [(20, 8), (16, 4)]


def test_the_manifest_opens_whole_and_the_decoder_is_proved(cli, tmp_path):
    made = design("hsiao", "d", k=36, granule=8, **MARKS)
    opened = hdlgen.load(manifest := write(made, tmp_path))
    assert (opened.marks, opened.code.lane_positions) == (made.marks, made.code.lane_positions)
    assert "--granule 8" in rebuild_command(opened)
    assert "data[8*g +: 8] with check[5*g +: 5]; the last has 4 data bits and 4" in layout_in_words(opened)
    assert "| 31:24 " in (tmp_path / "d.md").read_text()
    assert cli("prove", manifest).status == 0


@pytest.mark.parametrize(
    ("family", "options", "message"),
    [
        ("product", {"rows": "parity -k 2", "columns": "parity -k 2", "granule": 2}, "no -k"),
        ("golay", {"k": 32, "granule": 16}, "-k 16: .* at most 12"),
        ("parity", {"k": 129, "granule": 1}, "limit of 128; use --granule 2"),
        ("rm", {"order": 1, "log_length": 3, "nonsystematic": True, "granule": 2}, "systematic"),
        ("hamming", {"k": 16, "granule": 8, "flags": "parity"}, "plain SEC-DED"),
        (
            "hamming",
            {"k": 8, "granule": 4, "poison": True},
            r"in a granule of 4 data bits, the \(7,4\) hamming",
        ),
        ("hsiao", {"k": 8, "granule": 4, "nested": True}, "--granule"),
    ],
)
def test_refusals_give_the_reason(family, options, message):
    with pytest.raises(hdlgen.InputError, match=message):
        design(family, **options)
