import pytest
from helpers import design, edit, write

import hdlgen


@pytest.mark.parametrize(
    "options",
    [
        {"family": "hsiao", "k": 128, "interleave": 16},
        {"family": "golay", "k": 6, "interleave": 3, "invert": True, "address_bits": 2},
        {"family": "hamming", "k": 9, "interleave": 3, "outputs": "position,codeword", "stages": 2},
    ],
)
def test_interleaved_codes_are_proved_past_the_limit_on_check_bits(options, tmp_path):
    proof = hdlgen.prove(write(design(**options), tmp_path))
    assert proof.passed, str(proof)


@pytest.mark.parametrize(
    ("output", "verdict"),
    [("corrected_o", "refuted"), ("uncorrectable_o", "refuted"), (r"data_o\[0\]", "not proved")],
)
def test_a_fault_that_needs_errors_in_five_lanes_is_never_proved(tmp_path, output, verdict):
    manifest = write(design("hsiao", "x", k=64, interleave=8), tmp_path)
    trigger = " & ".join(f"lane{lane}_error_{lane}" for lane in range(1, 6))
    edit(tmp_path / "x_dec.v", rf"(assign {output} = )([^;]*);", rf"\1(\2) ^ ({trigger});")
    assert hdlgen.prove(manifest).verdict == verdict
