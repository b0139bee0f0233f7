import pytest
from helpers import design, edit, write

import hdlgen
from hdlgen.verify.proof.distance import distance_claim

DEVICES = {"devices": 4, "pins": 4, "beats": 6, "data_devices": 2, "dead_device": True}
PINS = {"devices": 2, "pins": 3, "beats": 16, "data_devices": 1, "dead_device": True}


@pytest.mark.parametrize(
    "options",
    [
        {
            **DEVICES,
            "invert": True,
            "address_bits": 2,
            "outputs": "mask,codeword,position",
            "detect_only_input": True,
        },
        {**DEVICES, "beats": 2, "stages": 2},
        PINS,
        {**PINS, "beats": 8, "multipliers": True},
    ],
)
def test_bursts_are_proved_whole(options, tmp_path):
    proof = hdlgen.prove(write(design("dram", **options), tmp_path))
    assert proof.passed, str(proof)


@pytest.mark.parametrize(
    ("signal", "trigger", "verdict"),
    [
        ("uncorrectable_o", "lane0_misfit_1 & ~lane0_misfit_2 & lane2_misfit_2 & ~lane2_misfit_3", "refuted"),
        ("lane1_misfit_0", "syndrome_o[31:16] == 16'h9a37", "refuted"),
        (r"data_o\[17\]", "syndrome_o[31:16] == 16'h3737 & ~none_dead & blamed_3", "refuted"),
        ("lane2_first_error_3", "syndrome_o[47:32] == 16'h9a37 & dead_i == 4'b1010", "refuted"),
        ("corrected_o", "syndrome_o[15:0] == 16'h9a37 & dead_i == 4'b1011", "not proved"),
        (
            r"position_o\[2\]",
            " & ".join(f"error_{16 * beat + 4 + pin}" for beat in range(6) for pin in range(4)),
            "not proved",
        ),
        (r"data_o\[0\]", "syndrome_o == 48'h123456789abc", "not proved"),
    ],
    ids=["disagreement", "lane", "one dead", "two dead", "too many dead", "position", "one syndrome"],
)
def test_rare_faults_are_never_proved(tmp_path, signal, trigger, verdict):
    manifest = write(design("dram", "x", **DEVICES, outputs="position" * ("position" in signal)), tmp_path)
    edit(tmp_path / "x_dec.v", rf"( {signal} = )([^;]*);", rf"\1(\2) ^ ({trigger});")
    assert hdlgen.prove(manifest).verdict == verdict


@pytest.mark.parametrize("multipliers", [False, True])
def test_the_distance_of_a_burst_with_long_lanes_follows_from_theirs(multipliers):
    claim = distance_claim(hdlgen.dram("ddr5-5x8", multipliers=multipliers))
    assert claim.verdict == "proved" and "9 ones or more" in claim.detail
