"""The promises of the codec options, checked on the model."""

import pytest
from helpers import design

import hdlgen
from hdlgen.codes.promise import patterns_of_weight

CODES = [
    ("hsiao", {"k": 16, "flags": "parity"}),
    ("hsiao", {"k": 32}),
    ("hsiao", {"k": 64}),
    ("hamming", {"k": 32}),
    ("golay", {}),
    ("rm", {"order": 1, "log_length": 5, "nonsystematic": True}),
]


def flagged(decoded):
    return all(decoded.uncorrectable) and not any(decoded.corrected) and not any(decoded.error)


@pytest.mark.parametrize(("family", "options"), CODES)
def test_stuck_words_wrong_addresses_and_poison_are_flagged(family, options):
    codec = design(family, invert=True, address_bits=9, poison=True, **options)
    model, n, addresses = hdlgen.Model(codec), codec.code.n, list(range(512))
    for stuck in (0, 2**n - 1):
        assert flagged(model.decode([stuck] * 512, address=addresses))

    stored = model.encode(5, address=0x155)
    assert model.decode(stored, address=0x155) == hdlgen.Decoded(5, 0, False, False, 0)
    assert flagged(model.decode([stored] * 9, address=[0x155 ^ 1 << bit for bit in range(9)]))
    anywhere = model.decode([stored] * 512, address=addresses)
    assert not any(anywhere.corrected) and set(anywhere.data) == {5}

    poisoned = model.decode(model.encode([5] * 512, address=addresses, poison=True), address=addresses)
    assert flagged(poisoned) and set(poisoned.data) == {5}


def test_only_check_bits_change():
    plain, marked = (design("hsiao", k=32, **o) for o in ({}, {"invert": True, "address_bits": 4}))
    assert plain.code.h_rows == marked.code.h_rows and plain.fingerprint != marked.fingerprint
    assert hdlgen.Model(marked).encode(0xDEADBEEF, address=9) % 2**32 == 0xDEADBEEF


@pytest.mark.parametrize(
    ("family", "options"), [("hsiao", {"k": 16}), ("hamming", {"k": 11}), ("golay", {"k": 3})]
)
@pytest.mark.parametrize("mode", ["detect_only", "detect_only_input"])
def test_detect_only_sees_every_error_below_the_distance(family, options, mode):
    codec = design(family, **options, **{mode: True})
    errors = [
        error for weight in range(1, codec.code.d) for error in patterns_of_weight(codec.code.n, weight)
    ]
    inputs = {"detect_only": True} if mode == "detect_only_input" else {}
    assert flagged(hdlgen.Model(codec).decode(errors, **inputs))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("hamming -k 11 --invert", "no constant that flags both"),
        ("parity -k 8 --invert", "no constant that flags both"),
        ("hsiao -k 32 --invert --flags parity", "odd syndrome"),
        ("golay --length 23 --poison", "no uncorrectable word"),
        ("hamming -k 4 --address-bits 2", "no spare syndrome"),
        ("hsiao -k 1 --nested", "no width to choose"),
        ("hsiao -k 8 --stall", "needs registers"),
        ("hsiao -k 8 --stages 2 --register input", "leave out one"),
        ("hsiao -k 8 --register middle", "one of input, syndrome, output"),
        ("hsiao -k 8 --detect-only --flags parity", "never corrects"),
        ("hsiao -k 8 --rename dta_i=x", "did you mean 'data_i'"),
        ("hsiao -k 8 --rename data_i=code_o", "to two things"),
        ("hsiao -k 8 --rename data_i=wire", "keyword"),
    ],
)
def test_what_cannot_be_kept_is_refused(cli, arguments, message):
    assert cli(f"generate {arguments}").refuses(message)


def test_the_address_cannot_be_forgotten(cli):
    cli("generate hsiao -k 8 --address-bits 4 --name x -o .")
    assert cli("encode x.json 1").refuses("give the address")
    word = cli("encode x.json 1 --address 3").out.strip()
    assert not cli(f"decode x.json {word} --address 3 --json").json()["uncorrectable"]
    assert cli(f"decode x.json {word} --address 2 --json").json()["uncorrectable"]
