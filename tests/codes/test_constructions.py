"""Lin and Costello, sections 4.4 and 4.5."""

import komm
import numpy as np
import pytest
from helpers import design, write
from hypothesis import given
from hypothesis import strategies as st

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.weights import weight_distribution

KEEP = {"nonsystematic": True}


def spanned(rows, length):
    return hdlgen.span([f"{row:0{length}b}"[::-1] for row in rows or [0]], **KEEP)


def rm_rows(r, m):
    """komm's generator matrix, and the two trivial codes that it does not make."""
    if not 0 <= r < m:
        return [1 << position for position in range(2**m)] if r >= m else []
    return [gf2.mask(np.flatnonzero(row).tolist()) for row in komm.ReedMullerCode(r, m).generator_matrix]


def rm(r, m):
    return spanned(rm_rows(r, m), 2**m)


def same_code(code, rows):
    return code.k == len(rows) == gf2.rank([*code.g_rows, *rows])


def lightest(code):
    return min(word.bit_count() for word in gf2.span(code.g_rows)[1:])


@pytest.mark.parametrize(("r", "m"), [(r, m) for m in range(2, 7) for r in range(m)])
def test_every_construction_of_reed_muller_gives_the_same_code(r, m):
    built = [
        hdlgen.rm(r, m, **KEEP),
        hdlgen.kronecker("span --rows 11,01 --nonsystematic", power=m, min_weight=2 ** (m - r), **KEEP),
        hdlgen.plotkin(rm(r, m - 1), rm(r - 1, m - 1), **KEEP),
        *(
            hdlgen.squaring([rm(r - i, m - levels) for i in range(levels + 1)], **KEEP)
            for levels in range(1, m)
        ),
        hdlgen.dual(rm(m - r - 1, m), **KEEP),
    ]
    assert all(same_code(code, rm_rows(r, m)) and code.d == 2 ** (m - r) for code in built)


chains = st.lists(st.integers(1, 63), min_size=3, max_size=4).filter(lambda rows: gf2.rank(rows) == len(rows))


@given(chains, chains)
def test_plotkin_and_kronecker_have_their_distances(first, second):
    u, v = spanned(first, 6), spanned(second[:2], 6)
    both, product = hdlgen.plotkin(u, v), hdlgen.kronecker([u, v])
    assert (both.n, both.k) == (12, u.k + v.k)
    assert lightest(both) == both.d == min(2 * lightest(u), lightest(v))  # equation 4.20
    assert lightest(product) == product.d == lightest(u) * lightest(v)


@given(chains)
def test_squaring_has_its_distances(rows):
    c0, c1, c2 = (spanned(rows[:count], 6) for count in (len(rows), 2, 1))
    d0, d1, d2 = map(lightest, (c0, c1, c2))
    once, twice = hdlgen.squaring([c0, c1]), hdlgen.squaring([c0, c1, c2])
    assert (once.n, once.k, twice.n, twice.k) == (12, c0.k + c1.k, 24, c0.k + 2 * c1.k + c2.k)
    assert lightest(once) == once.d == min(2 * d0, d1)  # equation 4.52
    assert lightest(twice) == twice.d == min(4 * d0, 2 * d1, d2)  # equation 4.58


def test_example_4_5():
    code = hdlgen.plotkin("hamming -k 4 --extended", "span --rows 11111111")
    assert (code.n, code.k, lightest(code)) == (16, 5, 8)


def test_the_dual_of_a_hamming_code_has_the_weights_of_equation_4_2():
    assert weight_distribution(hdlgen.dual(hdlgen.hamming(11))) == [1, *[0] * 7, 15, *[0] * 7]


def test_extend_puncture_and_shorten_move_between_the_golay_codes():
    perfect, extended = (
        list(komm.GolayCode(extended=e).codeword_weight_distribution()) for e in (False, True)
    )
    assert weight_distribution(hdlgen.extend(hdlgen.golay(23))) == extended
    assert weight_distribution(hdlgen.puncture(hdlgen.golay(), "5")) == perfect
    shortened = hdlgen.shorten(hdlgen.golay(), "3,20-21")
    assert (shortened.n, shortened.k, weight_distribution(shortened)[8]) == (
        21,
        9,
        210,
    )  # octads that miss 3 points


def test_constructions_nest_in_toml_and_their_commands_rebuild_them(cli, tmp_path):
    (tmp_path / "designs.toml").write_text(
        """
        [[design]]
        name = "x"
        family = "plotkin"
        u = { family = "extend", code = "hamming -k 4" }
        v = "span --rows 11111111"
        """
    )
    assert cli("build designs.toml").status == 0
    command = (tmp_path / "x.md").read_text().split("hdlgen ")[-1].splitlines()[0]
    assert cli(f"{command} -o again").status == 0
    assert (tmp_path / "again/x_dec.v").read_text() == (tmp_path / "x_dec.v").read_text()
    assert cli("verify x.json").status == cli("prove x.json").status == 0


def test_past_the_decoder_limit_a_proved_checker_is_made_and_announced(cli, tmp_path):
    assert "only detects" in cli("generate dual --code 'hamming -k 57'").out
    checker = design("dual", code="hamming -k 57", invert=True, address_bits=3, **KEEP)
    assert (checker.code.d, checker.code.promise.corrects, checker.code.promise.detects) == (32, 0, 31)
    manifest = write(checker, tmp_path)
    assert hdlgen.prove(manifest).passed
    decoder = tmp_path / "dual_63_6_dec.v"
    head, flags = decoder.read_text().split("// Flags")
    decoder.write_text(head + "//" + flags.replace("syndrome_40", "syndrome_41"))
    assert not hdlgen.prove(manifest).passed


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("span --rows 10,01", "0 check bits"),
        ("span --rows 100,011", "distance 1"),
        ("span --rows 10,011", "not a matrix"),
        ("plotkin --u 'parity -k 3' --v 'parity -k 4'", "one length"),
        ("squaring --code 'span --rows 1111' --code 'parity -k 3'", "no subcode"),
        ("squaring --code 'parity -k 3'", "for each of them"),
        ("kronecker --code 'parity -k 7' --power 4", "between 1 and 512"),
        ("puncture --code 'parity -k 3' --positions 4", "within 0-3"),
        ("shorten --code 'parity -k 3' --positions 0-2", "0 data bits"),
        ("product --rows 'span --rows 1' --columns 'parity -k 2'", "0 check bits"),
    ],
)
def test_what_is_no_code_is_refused(cli, arguments, message):
    assert cli(f"generate {arguments}").refuses(message)
