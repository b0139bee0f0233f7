import json

import pytest
from helpers import assert_netlists_match_model, design

import hdlgen
from hdlgen.algebra import gf2, polynomials
from hdlgen.codes.weights import weight_distribution

# Gulliver and Bhargava, Table I: n, k, d, m, the common factor and the polynomials.
TABLE_I = [
    (140, 11, 63, 14, 0o13, "1277,61,5523,343,6725,5717,1127,3075,1335,13"),
    (147, 11, 66, 21, 0o3303, "56353,1571733,43747,472531,1153757,212331,30333"),
    (150, 11, 68, 15, 0o31, "17765,427,5455,1703,1761,445,4223,5165,12465,15467"),
    (180, 11, 82, 15, 0o31, "2333,7671,13577,2725,737,6555,15467,2167,3075,17237,207,4635"),
    (210, 11, 98, 21, 0o3303, "1351577,467125,36535,546217,30333,326417,452713,5505,124637,447307"),
    (
        *(252, 11, 120, 21, 0o3303),
        "117607,63565,306635,533065,43747,25727,1135737,234715,670711,506653,5505,461723",
    ),
    (161, 12, 72, 23, 0o6165, "1653073,5567373,2727375,360575,1061105,1564517,73467"),
    (168, 12, 76, 21, 0o1101, "155041,230311,313221,623147,674315,67161,2733267,65363"),
]


@pytest.mark.parametrize(("n", "k", "d", "m", "factor", "polys"), TABLE_I, ids=[str(t[0]) for t in TABLE_I])
def test_table_i(n, k, d, m, factor, polys):
    code = hdlgen.qc(m, polys)
    assert (code.n, code.k, code.d) == (n, k, d)
    assert code.data_positions == tuple(range(k)) and code.systematic
    assert polynomials.gcd([2**m + 1, *(int(word, 8) for word in polys.split(","))]) == factor
    assert weight_distribution(code) == weight_distribution(hdlgen.qc(m, polys, nonsystematic=True))


def test_a_record_code_goes_through_generate_verify_and_report(cli, tmp_path):
    made = cli(f"generate qc --circulant 14 --polys {TABLE_I[0][-1]}")
    assert made.status == 0 and "only detects" in made.out + made.err
    assert "only detects" in (tmp_path / "rtl_out/qc_140_11.md").read_text()
    assert cli("verify rtl_out/qc_140_11.json --sim icarus --quick").status == 0
    report = cli("report rtl_out/qc_140_11.json --json").json()
    assert (report["n"], report["k"], report["d"]) == (140, 11, 63)


def test_the_circulant_form_has_the_rows_of_the_definition():
    rows = ["1101000 1011100", "0110100 0101110", "0011010 0010111", "0001101 1001011"]
    expected = tuple(int(row.replace(" ", "")[::-1], 2) for row in rows)
    assert hdlgen.qc(7, "13,35", nonsystematic=True).g_rows == expected


def test_the_default_form_stores_the_same_words_data_first():
    stored = gf2.span(hdlgen.qc(7, "13,35").g_rows)
    assert [word % 16 for word in stored] == list(range(16))
    assert set(stored) == set(gf2.span(hdlgen.qc(7, "13,35", nonsystematic=True).g_rows))


def test_shortening_keeps_the_words_whose_top_data_is_zero():
    full, short = hdlgen.qc(8, "1,27"), hdlgen.qc(8, "1,27", data_bits=5)
    assert short.g_rows == tuple(row % 2**5 | row >> 8 << 5 for row in full.g_rows[:5])
    assert (short.n, short.d) == (13, min(word.bit_count() for word in gf2.span(short.g_rows)[1:]))


@pytest.mark.parametrize("options", [{}, {"nonsystematic": True}, {"data_bits": 1}, {"correct": 0}])
def test_circuits_match_the_model(options):
    assert_netlists_match_model(design("qc", circulant=5, polys="3,5", **options))


def test_errors_are_corrected_as_far_as_asked():
    code = hdlgen.qc(8, "1,27")
    assert code.decode(code.encode(0xA5) ^ 0x101).data == 0xA5
    code = hdlgen.qc(14, TABLE_I[0][-1], correct=1)
    assert code.decode(code.encode(99) ^ 1).data == 99
    assert code.decode(code.encode(99) ^ 2**61 - 1).uncorrectable


@pytest.mark.parametrize("polys", ["1, 27", "1 27", "0o1,027,", ["1", "27"]])
def test_spellings_of_the_polynomials(polys):
    assert hdlgen.qc(8, polys).h_rows == hdlgen.qc(8, "1,27").h_rows


def test_designs_toml_builds_what_generate_does(cli, tmp_path):
    (tmp_path / "designs.toml").write_text('[[design]]\nfamily = "qc"\ncirculant = 8\npolys = ["1", "27"]\n')
    assert cli("build designs.toml").status == cli("generate qc --circulant 8 --polys 1,27").status == 0
    built, made = (json.loads((tmp_path / f).read_text()) for f in ("qc_16_8.json", "rtl_out/qc_16_8.json"))
    assert built == made


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("8 --polys 1,28", "octal digits"),
        ("8 --polys 1,-7", "octal digits"),
        ("8 --polys 1,0", "nonzero"),
        ("8 --polys ,", "empty"),
        ("8 --polys 1,400", "degree 8"),
        ("8 --polys 1", "0 check bits"),
        ("600 --polys 1,7", "limit of 1024"),
        ("8 --polys 1,27 -k 9", "at most 8"),
        ("8 --polys 1,27 -k 4 --nonsystematic", "no circulant form"),
        ("8 --polys 1,27 --correct 3", "distance is 5"),
        (f"14 --polys {TABLE_I[0][-1]} --correct 2", "5000 error patterns"),
    ],
)
def test_bad_input(cli, tmp_path, arguments, message):
    assert cli(f"generate qc --circulant {arguments}").refuses(message)
    assert not list(tmp_path.iterdir())
