import pytest
from helpers import assert_netlists_match_model, design, write
from hypothesis import given, settings
from hypothesis import strategies as st

import hdlgen
from hdlgen.project.design_list import read_design_list

CLASSIC = "1010101\n0110011\n0001111\n"
OVERALL_PARITY = "8'h1B\n8'h2D\n8'h4E\n8'hFF\n"
CYCLIC = "1101000\n0110100\n0011010\n0001101\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "h.txt").write_text(text, encoding)
        return tmp_path / "h.txt"

    return save


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_hammings_own_code_keeps_its_positions_and_syndrome(saved, encoding):
    code = hdlgen.matrix(saved("\x1b[1mPrüfmatrix\x1b[0m\r\n" + CLASSIC, encoding))
    assert (code.d, code.data_positions) == (3, (2, 4, 5, 6))
    assert [code.decode(1 << bit).syndrome for bit in range(7)] == [1, 2, 3, 4, 5, 6, 7]
    assert code.encode(0b0001) == 0b0000111
    assert "leftmost" in code.notes[0] and "taken to be at 0-1,3" in code.notes[1]


def test_an_overall_parity_row_stays_a_syndrome_bit(saved):
    code = hdlgen.matrix(saved(OVERALL_PARITY))
    assert (code.d, code.data_positions, code.h_rows) == (4, (0, 1, 2, 3), (0x1B, 0x2D, 0x4E, 0xFF))


def test_options_place_the_data(saved):
    assert hdlgen.matrix(saved(CLASSIC), data_positions="6-4,2").encode(0b1000) == 0b0000111
    assert hdlgen.matrix(saved(CLASSIC), check_positions="4-6").data_positions == (0, 1, 2, 3)
    assert hdlgen.matrix(saved("0xB\n0xD\n0xE"), data_only=True).h_rows == (0x1B, 0x2D, 0x4E)
    assert hdlgen.matrix(saved("11111"), correct=0).encode(0b0111) == 0b10111


def test_a_generator_matrix_gives_its_rows_as_codewords(saved):
    code = hdlgen.matrix(saved(CYCLIC), generator=True)
    assert (code.d, code.encode([1, 2, 4, 8])) == (3, [0b1011 << shift for shift in range(4)])


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (CLASSIC, {}),
        (CLASSIC, {"data_positions": "6-4,2"}),
        (OVERALL_PARITY, {}),
        (CYCLIC, {"generator": True}),
        ("11111", {"correct": 0}),
    ],
)
def test_circuits_match_the_model_and_the_manifest_reads_back(saved, tmp_path, text, options):
    own = design("matrix", file=saved(text), **options)
    assert_netlists_match_model(own)
    manifest = write(own, tmp_path)
    assert hdlgen.load(manifest).fingerprint == own.fingerprint
    again = hdlgen.matrix(manifest, correct=options.get("correct"))
    assert (again.h_rows, again.g_rows) == (own.code.h_rows, own.code.g_rows)


@pytest.mark.parametrize("options", [{"invert": True}, {"address_bits": 2}])
def test_a_manifest_never_turns_into_other_stored_bits(cli, tmp_path, options):
    manifest = write(design("hsiao", data_bits=32, **options), tmp_path)
    (tmp_path / "designs.toml").write_text(f'[[design]]\nfamily = "matrix"\nfrom = "{manifest.name}"\n')
    assert cli("build", tmp_path / "designs.toml").refuses("would store other bits.*hdlgen build")


def test_an_encoders_masks_may_be_as_wide_as_the_codeword(saved):
    file = saved("q[4] = ^(q & 7'h0b);\nq[5] = ^(q & 7'h0d);\nq[6] = ^(q & 7'h0e);")
    assert hdlgen.matrix(file, data_only=True).h_rows == (0x1B, 0x2D, 0x4E)


def test_a_design_list_finds_the_file_beside_it(saved, tmp_path):
    saved(CLASSIC)
    (tmp_path / "designs.toml").write_text('[[design]]\nfamily = "matrix"\nfrom = "h.txt"\n')
    assert read_design_list(tmp_path / "designs.toml")[0].code.h_rows == (0x55, 0x66, 0x78)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (CLASSIC + "1100110", "", "row 3 is the sum of rows 0-1"),
        (CLASSIC + "0110011", "", "row 3 repeats row 1"),
        ("1010\n0110", "", "column 3 is all zeros"),
        ("7'h0b\n7'h0d\n7'h0e", "", "encoder's masks, add --data-only"),
        ("7'h1b\n7'h2d\n7'h4e", "--data-only", "drop --data-only"),
        ("1110\n1101", "", "columns 0 and 1 are equal.*--correct 0"),
        ("1101\n1011\n0111", "", "unclear which bits are data.*row 0"),
        ("10\n01\n11", "", "transposed"),
        (CLASSIC, "--check-positions 0-2", "column 2 is a sum"),
        (CLASSIC, "--check-positions 0,1", "list 3 check positions"),
        (CLASSIC, "--data-positions 4-7", "within 0-6"),
        (CLASSIC, "--data-positions 2,2", "bit 2 twice"),
        (CLASSIC, "--generator --data-only", "use one of them"),
        (CLASSIC, "--correct 2", "the distance is 3"),
        ("100\n011", "--generator", "column 0 gives another codeword"),
        ("1" * 4200, "--correct 0", "limits are 4096"),
    ],
    ids=lambda value: value[:24],
)
def test_bad_codes_are_refused(cli, saved, text, options, message):
    assert cli(f"generate matrix {options} --from", saved(text)).refuses(message)


PIECES = [*"0011 ,;\n\n\t[]{}\"'|=&:#.2²", "1.0", "0x", "7'h", "f", "H", "...", "Column 1", "3 2\n", "null"]
SAMPLES = [
    CLASSIC,
    OVERALL_PARITY,
    ",0,1,2\n0,1,1,0\n1,1,0,1\n",
    "Columns 1 through 2\n1 1\n1 0\nColumn 3\n0\n1\n",
    "3 2\n2 2\n2 1 1\n2 2\n1 2\n1\n2\n1 2\n1 3\n",
    '{"H": [[1, 1, 0], "101"]}',
    '{"format": 1, "n": 3, "h_rows": ["3", "5"], "g_rows": ["7"], "data_positions": [0]}',
]


@st.composite
def edited_samples(draw):
    text = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(0, 3))):
        place = draw(st.integers(0, len(text)))
        text = text[:place] + draw(st.sampled_from(["", *PIECES])) + text[place + draw(st.integers(0, 2)) :]
    return text


@settings(max_examples=800)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map("".join) | edited_samples(), st.booleans())
def test_any_text_gives_a_code_or_one_line(tmp_path_factory, text, generator):
    path = tmp_path_factory.getbasetemp() / "fuzz.txt"
    path.write_text(text, "utf-8")
    try:
        code = hdlgen.matrix(path, generator=generator)
    except hdlgen.InputError as error:
        assert "\n" not in str(error)
    else:
        assert code.decode(code.encode(1)).data == 1
        assert code.decode(code.encode(1) ^ 1).syndrome
