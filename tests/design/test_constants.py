"""--erased-valid and --invert-mask."""

import shlex

import pytest
from helpers import assert_netlists_match_model, design, simulate_inputs, write

import hdlgen
from hdlgen.codes.making import to_code

CODES = [
    "hsiao -k 32",
    "hamming -k 20 --bounded 4",
    "parity -k 8",
    "panchenko -k 16",
    "daec -k 16",
    "s4ed -k 16",
    "rs -k 16 --symbol-bits 4",
    "bch -k 16 --extended",
    "rs -k 32 --symbol-bits 4 --check-symbols 4",
    "dram --layout ddr5-10x4",
    "ols -k 16 --correct 2",
    "golay -k 7",
    "rm --order 1 --log-length 4 --nonsystematic",
    "hsiao -k 20 --granule 8",
    "hamming -k 16 --interleave 2",
    "product --rows 'hamming -k 3' --columns 'parity -k 2'",
    "interleaved --lane 'hsiao -k 4' --lane 'parity -k 7'",
]


@pytest.mark.parametrize("spec", CODES)
def test_an_erased_word_is_clean_and_holds_all_ones(spec):
    code = to_code(spec)
    model, erased, ones = hdlgen.Model(code, erased_valid=True), 2**code.n - 1, 2**code.k - 1
    result = model.decode(erased)
    assert (result.data, result.syndrome, result.corrected, result.uncorrectable) == (ones, 0, False, False)
    assert model.encode(ones) == erased
    if code.promise.corrects:
        worn = model.decode([erased ^ 1 << bit for bit in range(code.n)])
        assert set(worn.data) == {ones} and all(worn.corrected)
    if code.systematic:
        assert not any(model.design.invert >> position & 1 for position in code.data_positions)


@pytest.mark.parametrize("spec", CODES)
def test_a_mask_is_xored_onto_the_plain_codeword(spec):
    code = to_code(spec)
    mask, data = 2**code.n // 3, [0, 1, 2**code.k // 5]
    model = hdlgen.Model(code, invert_mask=mask)
    stored = model.encode(data)
    assert stored == [word ^ mask for word in hdlgen.Model(code).encode(data)]
    assert model.decode(stored).data == data and not any(model.decode(stored).syndrome)


def test_the_verilog_gives_odd_parity(cli, tmp_path):
    assert cli("generate parity -k 8 --invert-mask 100 --name odd -o .").status == 0
    words = simulate_inputs(tmp_path / "odd_enc.v", {"data_i": range(256)}, ["code_o"])
    assert [word["code_o"] for word in words] == [d | (1 - d.bit_count() % 2) << 8 for d in range(256)]


def test_the_verilog_reads_an_erased_word(tmp_path):
    write(design("bch", "x", k=16, erased_valid=True), tmp_path)
    (read,) = simulate_inputs(tmp_path / "x_dec.v", {"code_i": [2**26 - 1]}, ["data_o", "syndrome_o"])
    assert read == {"data_o": 0xFFFF, "syndrome_o": 0}


def test_a_nested_erased_word_is_clean_at_every_width():
    made = design("hamming", k=4, nested=True, erased_valid=True)
    for width in range(1, 5):
        result = hdlgen.Model(made).decode(0x7F, width=width)
        assert (result.data, result.corrected, result.uncorrectable) == (0, False, False)
    assert_netlists_match_model(made)
    with pytest.raises(hdlgen.InputError, match="at every width"):
        design("hamming", k=4, nested=True, erased_valid=True, invert_mask=0x7F ^ made.code.g_rows[3])


@pytest.mark.parametrize("text", ["2a00000000", "0x2A_0000_0000", "39'h2a00000000", 0x2A << 32])
def test_spellings_of_a_mask(text):
    assert design("hsiao", k=32, invert_mask=text).invert == 0x2A << 32


@pytest.mark.parametrize(
    "options", [{"erased_valid": True, "poison": True}, {"invert_mask": "1234", "address_bits": 2}], ids=str
)
def test_the_manifest_and_the_header_rebuild_the_design(cli, tmp_path, options):
    made = design("hsiao", "x", k=16, granule=8, **options)
    assert hdlgen.load(write(made, tmp_path)).marks == made.marks
    (command,) = (
        line for line in (tmp_path / "x_enc.v").read_text().splitlines() if "hdlgen generate" in line
    )
    assert cli(shlex.join(shlex.split(command)[2:]), "-o", "again").status == 0
    assert hdlgen.load(tmp_path / "again/x.json").fingerprint == made.fingerprint
    assert hdlgen.Model(made, erased_valid=False, invert_mask=None).design.invert == 0


def test_a_mask_can_be_held_to_either_promise():
    for promise in ("invert", "erased_valid"):
        chosen = design("hsiao", k=16, **{promise: True})
        assert design("hsiao", k=16, invert_mask=chosen.invert, **{promise: True}).marks == chosen.marks


def test_a_mask_that_lands_on_the_data_is_pointed_out(cli):
    assert "On the check bits it would be 0x2a00000000" in cli("generate hsiao -k 32 --invert-mask 2a").out


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--erased-valid --invert", "leave out one"),
        ("--erased-valid --address-bits 2", "every address"),
        ("--erased-valid --invert-mask 1", "does not make the all-one word clean"),
        ("--invert --invert-mask 0", "does not flag both stuck words"),
        ("--invert-mask 100", "9 bits, and a codeword only 8"),
        ("--invert-mask xyz", "hex digits"),
        ("--invert-mask=-1", "hex digits"),
        ("--invert-mask=", "hex digits"),
        ('--invert-mask "4\'h1f"', "more bits than its size"),
    ],
)
def test_refusals(cli, options, complaint):
    assert cli(f"generate hsiao -k 4 {options}").refuses(complaint)


@pytest.mark.parametrize(
    ("options", "size"), [("", 3), ("--stride 9", 9), ("--stride 4 --byte-order big", 4)]
)
def test_gaps_of_a_flash_image_stay_erased_and_check_clean(cli, tmp_path, options, size):
    cli("generate hsiao -k 16 --erased-valid --name x -o .")
    (tmp_path / "code.bin").write_bytes(b"ab")
    assert cli(f"image x.json code.bin -o flash.bin --depth 4 --fill 0xff {options}").status == 0
    assert (tmp_path / "flash.bin").read_bytes()[size:] == b"\xff" * 3 * size
    assert "PASS: 4 clean" in cli(f"image x.json flash.bin --check -o data.bin {options}").out
    assert (tmp_path / "data.bin").read_bytes() == b"ab" + b"\xff" * 6
