import pytest
from helpers import assert_netlists_match_model, design


@pytest.mark.parametrize("k", [1, 2, 3, 4, 11, 12, 26, 27, 57, 64, 121])
def test_single_error_codes(k):
    for family, options in [
        ("hsiao", {}),
        ("hsiao", {"flags": "parity"}),
        ("hamming", {}),
        ("hamming", {"extended": True}),
        ("parity", {}),
    ]:
        assert_netlists_match_model(design(family, k=k, **options))


@pytest.mark.parametrize("length", [23, 24])
@pytest.mark.parametrize("k", [1, 8, 11, 12])
def test_golay(length, k):
    assert_netlists_match_model(design("golay", length=length, k=k))


@pytest.mark.parametrize(("order", "log_length"), [(r, m) for m in range(1, 8) for r in range(m)])
def test_reed_muller(order, log_length):
    assert_netlists_match_model(design("rm", order=order, log_length=log_length))


@pytest.mark.parametrize("options", [{"nonsystematic": True}, {"k": 4}, {"k": 3, "nonsystematic": True}])
@pytest.mark.parametrize(("order", "log_length"), [(1, 3), (1, 4), (2, 4), (2, 5), (3, 4)])
def test_reed_muller_variants(order, log_length, options):
    assert_netlists_match_model(design("rm", order=order, log_length=log_length, **options))


@pytest.mark.parametrize(
    "mode", [{}, {"detect_only": True}, {"detect_only_input": True, "register": "syndrome"}]
)
@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"k": 16}),
        ("golay", {"length": 23, "k": 3}),
        ("rm", {"order": 1, "log_length": 4, "nonsystematic": True}),
    ],
)
def test_codec_options(family, options, mode):
    marks = {"invert": True, "address_bits": 5, "poison": True}
    assert_netlists_match_model(
        design(family, outputs="check,codeword,mask,position", **marks, **options, **mode)
    )


@pytest.mark.parametrize("k", [1, 2, 7, 8, 21, 22, 40, 57, 114])
@pytest.mark.parametrize("extended", [False, True])
def test_bch(k, extended):
    assert_netlists_match_model(design("bch", k=k, extended=extended))


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("panchenko", {"k": 33}),
        ("daec", {"k": 16, "target": "lut4"}),
        ("s4ed", {"k": 18}),
        ("rs", {"k": 8}),
        ("rs", {"k": 24, "symbol_bits": 4, "check_symbols": 3}),
        ("rs", {"k": 24, "symbol_bits": 4, "interleave": 2}),
        ("bch", {"k": 9, "extended": True, "interleave": 2}),
        ("golay", {"k": 5, "length": 23, "interleave": 2}),
        ("product", {"rows": "hsiao -k 2", "columns": "hamming -k 3"}),
        ("product", {"rows": "bch -k 3", "columns": "hsiao -k 2", "incomplete": True}),
        ("interleaved", {"lane": ["hsiao -k 4", "parity -k 7"]}),
    ],
)
@pytest.mark.parametrize(
    "extras", [{}, {"poison": True, "address_bits": 3, "detect_only_input": True, "outputs": "mask,position"}]
)
def test_codes_for_real_faults(family, options, extras):
    assert_netlists_match_model(design(family, **options, **extras))
