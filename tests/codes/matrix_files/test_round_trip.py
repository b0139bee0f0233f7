"""A table in any form is read back equal. Once it is disturbed, it is read back equal or refused."""

import csv
import io
import json
import sys

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from hdlgen.codes.matrix_files.reader import read_matrix
from hdlgen.support.errors import InputError

NOTES = ["covers d0, d1", "mask 0x55", "p = d0 ^ d1;", "see [3]: 50% #2", 'the "odd" bits ...', "7'h55 xor"]
ASIDES = ["0x1f, 0x2e", "1 0 1 1", "8'hff", "n = 72, k = 64", "p[0] = d[0] ^ d[1];", "{[("]


@st.composite
def matrices(draw):
    """Of codes that correct one error."""
    r = draw(st.integers(4, 8))
    heavy = st.sampled_from([column for column in range(1 << r) if column.bit_count() > 1])
    columns = draw(st.lists(heavy, min_size=5, max_size=40, unique=True)) + [1 << row for row in range(r)]
    return np.array([[column >> row & 1 for column in columns] for row in range(r)])


def masks(bits):
    return [sum(int(bit) << place for place, bit in enumerate(row)) for row in bits]


def joined(row, separator):
    return separator.join(map(str, row))


def spreadsheet(bits, random):
    order, noted, out = random.sample(range(len(bits)), len(bits)), random.random() < 0.5, io.StringIO()
    quoting = random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(out, delimiter=random.choice(",;\t"), quoting=quoting, lineterminator="\n")
    label = random.choice(["s{}", "row {}", "syn[{}]"])
    if random.random() < 0.5:
        writer.writerow(["row", *(f"c{j}" for j in range(bits.shape[1])), *["why"] * noted])
    writer.writerows([label.format(i), *bits[i], *[random.choice([*NOTES, ""])] * noted] for i in order)
    return out.getvalue()


def plain_rows(bits, random):
    separator, mark = random.choice(["", " ", ", "]), random.choice(["#", "%", "//"])
    return "".join(f"{joined(row, separator)} {mark} {random.choice(ASIDES)}\n" for row in bits)


def numpy_print(bits, random):
    array = bits.astype(random.choice([int, float, bool, np.uint8]))
    with np.printoptions(threshold=sys.maxsize, linewidth=random.choice([40, 75, 500])):
        return random.choice([str, repr])(array) + "\n"


def matlab(bits, random):
    return "H = [" + random.choice(["; ", ";\n", "\n"]).join(joined(row, " ") for row in bits) + "];\n"


def c_bits(bits, random):
    rows = "".join(f"  {{{joined(row, ', ')}}}, /* {random.choice(ASIDES)} */\n" for row in bits)
    return f"const char H[{len(bits)}][{bits.shape[1]}] = {{\n{rows}}};\n"


def c_masks(bits, random):
    rows = "".join(f"  0x{mask:012x}ULL, // {random.choice(ASIDES)}\n" for mask in masks(bits))
    return f"static const uint64_t taps[{len(bits)}] = {{\n{rows}}};\n"


def python_masks(bits, random):
    return "H = [\n" + "".join(f"    {random.choice([hex, bin])(mask)},\n" for mask in masks(bits)) + "]\n"


def parameters(bits, random):
    n = bits.shape[1]
    rows = [f"localparam [{n - 1}:0] M{i} = {n}'h{mask:x};\n" for i, mask in enumerate(masks(bits))]
    return "".join(random.sample(rows, len(rows)))


def hdl_table(bits, random):
    (r, n), step = bits.shape, random.choice([1, -1])
    if random.random() < 0.5:
        rows = ",\n".join(f"{n}'b{mask:b}" for mask in masks(bits)[::step])
        return f"localparam logic [{n - 1}:0] H [{joined([0, r - 1][::step], ':')}] = '{{\n{rows}\n}};\n"
    rows = ",\n".join(f'{n}x"{mask:x}"' for mask in masks(bits)[::step])
    return f"constant H : rows({f'0 to {r - 1}' if step == 1 else f'{r - 1} downto 0'}) := (\n{rows}\n);\n"


def as_json(bits, random):
    rows = random.choice([bits.tolist(), [joined(row, "") for row in bits], list(map(hex, masks(bits)))])
    document = random.choice([rows, {"name": "sram 0x1", "n": bits.shape[1], "H": rows}])
    return json.dumps(document, indent=1) + "\n"


def alist(bits, random):
    lists = [np.flatnonzero(line) + 1 for line in (*bits.T, *bits)]
    weights = [bits.sum(0), bits.sum(1)]
    return "".join(
        joined(line, " ") + "\n" for line in (bits.shape[::-1], map(max, weights), *weights, *lists)
    )


CLOSED = [numpy_print, matlab, c_bits, c_masks, python_masks, hdl_table, as_json, alist]
FORMS = [spreadsheet, plain_rows, parameters, *CLOSED]
RANDOM = st.randoms(use_true_random=False)


def reading(text):
    matrix = read_matrix(text)
    return list(matrix.rows), matrix.width


def assert_equal_or_refused(text, *allowed):
    try:
        read = reading(text)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert read in [(masks(bits), bits.shape[1]) for bits in allowed], text


@settings(max_examples=400)
@given(matrices(), st.sampled_from(FORMS), RANDOM)
def test_a_clean_file_is_read_back_equal(bits, form, random):
    text = form(bits, random)
    assert reading(text) == (masks(bits), bits.shape[1]), text


@settings(max_examples=300)
@given(matrices(), st.sampled_from(CLOSED), RANDOM)
def test_a_table_that_is_cut_short_is_never_another(bits, form, random):
    text = form(bits, random)
    assert_equal_or_refused(text[: random.randrange(12, len(text))], bits)


@settings(max_examples=200)
@given(matrices(), st.sampled_from(CLOSED), RANDOM)
def test_two_tables_are_never_merged(bits, form, random):
    assert_equal_or_refused(form(bits, random) + form(bits[::-1], random), bits)


@settings(max_examples=200)
@given(matrices(), st.sampled_from([spreadsheet, parameters, c_bits, c_masks, hdl_table, alist]), RANDOM)
def test_a_repeated_line_never_adds_a_row(bits, form, random):
    lines = form(bits, random).splitlines(keepends=True)
    place = random.randrange(len(lines))
    assert_equal_or_refused("".join([*lines[: place + 1], *lines[place:]]), bits)


@settings(max_examples=300)
@given(matrices(), st.sampled_from(FORMS), RANDOM, st.sampled_from([" ^ x ", " ~", " + 2 ", " ? ", " -"]))
def test_a_stray_operator_never_gives_another_matrix(bits, form, random, stray):
    text = form(bits, random)
    place = random.choice([index for index, mark in enumerate(text) if mark in " ,;\t\n"])
    assert_equal_or_refused(text[:place] + stray + text[place:], bits)


@settings(max_examples=100)
@given(matrices(), st.sampled_from([2, 3, 4]), st.sampled_from(["{}, ", "{{{}}},\n", "{},\n"]), RANDOM)
def test_rows_in_pieces_are_never_read_as_rows(bits, pieces, line, random):
    size = 8 << (-(-bits.shape[1] // (8 * pieces)) - 1).bit_length()
    shifts = [size * piece for piece in range(pieces)][:: random.choice([1, -1])]
    rows = (", ".join(f"{mask >> shift & (1 << size) - 1:#x}" for shift in shifts) for mask in masks(bits))
    assert_equal_or_refused("int m[] = {\n" + "".join(map(line.format, rows)) + "};", bits)
