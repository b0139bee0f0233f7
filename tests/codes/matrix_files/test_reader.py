import json

import numpy as np
import pytest

from hdlgen.codes.matrix_files.reader import read_matrix
from hdlgen.support.errors import InputError

# Column j is the number j + 1.
HAMMING = (0x55, 0x66, 0x78)
BITS = np.array([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]])
ALIST = "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n"
ALIST += "1 0 0\n2 0 0\n1 2 0\n3 0 0\n1 3 0\n2 3 0\n1 2 3\n1 3 5 7\n2 3 6 7\n4 5 6 7\n"


def table(separator, cell="{}", label="", end=""):
    lines = (label.format(i) + separator.join(map(cell.format, row)) + end for i, row in enumerate(BITS))
    return "\n".join(lines) + "\n"


SAME = {
    "packed": table(""),
    "titles": "Bob's [7,4] code\nTable 10\nn = 11\n3 7\n-----\n" + table(" ") + "\nEnd of table",
    "comments": "# 1 1 1\n/* 0 1\n1 1 */\n" + table(" ", end=" % 1 more"),
    "grouped": "1010 | 101\n0110 | 011\n0001_111",
    "labels": table("", label="row {}: "),
    "row ends": table(" ", end=";"),
    "header": "check," + ",".join(f"c[{j}]" for j in range(7)) + "\n" + table(",", label="s[{}],"),
    "pandas": ",0,1,2,3,4,5,6\n" + table(",", "{}.0", label="{},"),
    "decimal commas": "sep=;\n" + table(";", "{},00"),
    "quotes": table(",", '"{}"', end=","),
    "margins": ",,,,,,,,\n" + table(",", label=",", end=","),
    "tabs and blanks": table("\t").replace("0", ""),
    "markdown": "| a | b | c | d | e | f | g |\n|---|---|\n" + table(" | ", label="| ", end=" |"),
    "savetxt": table(" ", "{:.18e}"),
    "numpy": str(BITS),
    "numpy floats": str(BITS.astype(float)),
    "numpy booleans": repr(BITS.astype(bool)),
    "numpy wrapped": np.array_repr(BITS.astype(np.uint8), max_line_width=22),
    "blanks for zeros": "Bits (k): 10\nH =\n" + np.array2string(BITS, separator=", ").replace("0", " "),
    "matlab": "H = [1 0 1 0 ...\n 1 0 1; 0 1 1 0 0 1 1\n0,0,0,1,1,1,1];",
    "matlab columns": "H =\n Columns 1 through 6\n1 0 1 0 1 0\n0 1 1 0 0 1\n0 0 0 1 1 1\n Column 7\n1\n1\n1",
    "G and H": f"G =\n{np.eye(4, 7)}\nH =\n{BITS}",
    "C array": "int H[3][7] = {\n" + table(", ", label="{{", end="},") + "};",
    "hex": "masks\n0x55\n0X66,\n0x7_8",
    "verilog": "7'h55, 7'b110_0110, 7'd120",
    "source": "module m(input [6:0] c);\nassign s[2] = ^(c & 7'h78); // 7'h00\nassign s[0] = ^(7'h55 & c);\n"
    "assign s[1] =\n ^(c & 7'h66);\nassign d[0] = (s == 3'h3) ^ c[2];\nendmodule",
    "alist": "A title\n" + ALIST,
    "alist unpadded": ALIST.replace(" 0", ""),
    "json": json.dumps(BITS.tolist(), indent=1),
    "json strings": '["1010101", "0110011", "0001111"]',
    "falling labels": "s2,0,0,0,1,1,1,1\ns1,0,1,1,0,0,1,1\ns0,1,0,1,0,1,0,1",
    "textbook labels": ",P1,P2,D3,P4,D5,D6,D7\nP1,1,0,1,0,1,0,1\nP2,0,1,1,0,0,1,1\nP4,0,0,0,1,1,1,1",
    "notes": table(",", end=',"d0 ^ d1; mask 0x55 [a]: 50% #1, ...\nand so on"'),
    "notes by their heading": "a,b,c,d,e,f,g,Notes\n" + table(",", end=",1"),
    "formulas in the title": "H = [P^T | I]\ns = H * c^T\n" + table(" "),
    "C array with a named size": "int H[R][7] = {\n" + table(", ", label="{{", end="},") + "};",
    "C masks": "#include <stdint.h>\nconst uint8_t m[3] = {UINT8_C(0x55), 0x66u, 0x78};",
    "designated": "int m[] = {\n[2] = 0x78,\n[0] = 0x55,\n[1] = 0x66};",
    "yaml": "masks:\n  - 0x55\n  - 0x66\n  - 0x78\n",
    "falling array": "localparam logic [6:0] H [2:0] = '{7'h78, 7'h66, 7'h55};",
    "vhdl table": 'constant H : masks(2 downto 0) := (x"78", x"66", x"55"); -- 3 rows',
    "json masks": '{"n": 7, "tags": ["a"], "H": ["0x55", "0x66", "0x78"]}',
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_every_notation_gives_the_same_matrix(text):
    matrix = read_matrix(text)
    assert (matrix.rows, matrix.width) == (HAMMING, 7)


def test_a_width_says_that_each_number_is_a_row():
    assert read_matrix("0x5, 0x3\n0x6, 0x9\n0x7, 0x8\n0x1, 0xf", width=4).rows == (5, 3, 6, 9, 7, 8, 1, 15)


def test_bit_order_and_width():
    mirrored = (0x55, 0x33, 0x0F)
    assert read_matrix(table(""), bit_zero="right").rows == mirrored
    assert read_matrix(SAME["hex"], bit_zero="left", width=7).rows == mirrored
    assert read_matrix("6,5,4,3,2,1,0\n" + table(","), bit_zero="right").rows == mirrored
    assert read_matrix("ECC\n1b\n2d\n4e").rows == (0x1B, 0x2D, 0x4E)
    with pytest.raises(InputError, match="add --width"):
        read_matrix(SAME["hex"], bit_zero="left")
    with pytest.raises(InputError, match="row 0 has 7 bits"):
        read_matrix(SAME["hex"], width=6)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no matrix"),
        ("101010\n0110011\n0001111", r"row 0 \(line 1\) has 6 bits"),
        ("10l0101\n0110011\n0001111", "line 1 has 'l' in column 2"),
        ("1 0 1 0\n0 1 1 0\n0 2 3 1", "line 3 has '2' in column 1"),
        ("1,0,,1\n0,1,1,0", "line 1 has a blank in column 2"),
        ("a,b,c,d\n1,0,1,\n0,1,1,", "column under 'd' is empty"),
        ("NaN,0,1,1\n0,1,1,0\n1,1,0,0", "after the label 'NaN'"),
        ("1,0,1,1\n0,1,1,#REF!", "line 2"),
        ("1 0 1 1\n0 1 1 0\n0 1 #N/A #N/A", "line 3"),
        (np.array2string(np.eye(8, 200, dtype=int)), "line 1 has '...'"),
        (str(BITS)[:-20], "never closed"),
        ("1 0 1\nand\n0 1 1", "line 2, 'and', stands between"),
        (SAME["matlab columns"].replace("Column 7", "Column 8"), "line 6 do not fit"),
        ("G = [1 1 1]", "add --generator"),
        ("d3,d2,d1,d0\n1,0,1,1\n0,1,1,0", "--bit-zero"),
        ("55\n66\n78", "hex or decimal"),
        ("0x55\n0066\n0x78", "line 2"),
        ("7'h55\n8'h66\n7'h78", r"row 1 \(line 2\) has 8 bits"),
        ("7'h55\n7'hE6", "line 2 does not fit"),
        ("7'h5x", "no number in base 16"),
        ("s[0] = ^(c & 7'h55) ^ 1'b1;", "inverts"),
        ("s[0] = 1'b1 ^ (^(c & 7'h55));", "inverts"),
        ("s[0] = ~^(c & 7'h55);", "inverts"),
        ("s[0] = ^((c ^ 7'h40) & 7'h55);", "line 1 inverts"),
        ("s[0] = ^(c & 7'h55);\ns[2] = ^(c & 7'h78);", "number 1 is missing"),
        (ALIST[:-4], "weights add up"),
        (ALIST.replace("1 3 5 7", "1 3 5 6"), "row 1 disagrees"),
        ("[[1, 0], [1, null]]", "row 1 has None in column 1"),
        ("[101, 110]", "row 0 is 101"),
        ('{"a": [[1, 1]], "b": [[1, 0]]}', "which key"),
        ('{"H": [[1, 1]],}', "not valid JSON"),
        ("s0,1,1,0\ns1,1,0,1\ns1,0,1,1", "line 3 has the number 1, like line 2"),
        ("s0,1,1,0\ns1,1,0,1\ns3,0,1,1", "line 3 .* number 2 is missing"),
        ("s1,1,1,0\ns0,1,0,1\nall,1,1,1", "line 2, 's0', is out of order"),
        ("d0,d2,d1,p0\n1,0,1,1\n0,1,1,0", "line 1 has number 2 after 0"),
        ("d2,d1,d0,p0,p1\n1,0,1,1,0\n0,1,1,0,1", "--bit-zero"),
        (table(" ") + "1", "line 4, '1', is neither"),
        (table(",", label="s{},") + "s3,", "line 4"),
        (table(" ") + "p3 = d0 ^ d1", "line 4"),
        (table(" ") + "\n" + table(" "), "line 5 seems to start a second table"),
        (table(" ") + "/* 1 1", "line 4 is never closed"),
        ("4 7\n" + table(" "), "line 1"),
        ("H = fliplr([1 1 0; 1 0 1]);", "line 1 has 'fliplr"),
        ("H = [1 1 0; 1 0 1]';", "may change the table"),
        ("H = [[1, 1, 0],\n[1, 0, 1]]\nH.reverse()", "line 3"),
        ("int H[3][3] = {{1,1,0},\n{1,0,1}};", "the table is 2 by 3"),
        ("int m[4] = {0x55, 0x66, 0x78};", "the table is 3"),
        ("int m[] = {0x55,\n0x66,", "never closed"),
        ("int m[] = {0x55,\n102,\n0x78};", "line 2 has '102,'"),
        ("int m[] = {0x55,\n~0x66};", "line 2 has '~'"),
        ("int m[] = {0x55 | 0x66};", "line 1"),
        ("a = [0x55, 0x66]\nb = [0x78, 0x7f]", "line 1 has brackets"),
        ("0x5, 0x5\n0x6, 0x6\n0x7, 0x8\n0x1, 0xf", "line 1 has two numbers"),
        ("M0 = 0x55\nM1 = 0x66\nINVERT = 0x2a", "line 3 has 'INVERT'"),
        ("M0_HI = 0x55\nM0_LO = 0x66", "line 1 has 'M0_HI'"),
        ("Polynomial 0x13\n0x55\n0x66", "line 1 has 'Polynomial'"),
        ("0x0155\n0x0266\n0x0478\n0x08", "ends within"),
        ("#if 0\n0x55\n#else\n0x66\n#endif", "line 1 has #if"),
        ("localparam [13:0] H = {7'h55, 7'h66};", "either end"),
        ('{"H": [[1, 1]],\n"bit_order": "msb"}', "'bit_order' on line 2"),
        ('{"H": [[1, 1, 0]], "n": 9}', "'n' on line 1 is 9"),
        ("999999999'h1", "the limit is 4352"),
        ("999999 3\n2 2\n1", "the limit is 4352"),
        ("11\n" * 5000, "the limit is 4096"),
    ],
    ids=lambda value: value[:24],
)
def test_refusals_name_the_place(text, message):
    with pytest.raises(InputError, match=message):
        read_matrix(text)
