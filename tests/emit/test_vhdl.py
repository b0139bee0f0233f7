import pytest
from helpers import edit


@pytest.mark.parametrize(
    "options",
    [
        "hsiao -k 8 --check-bits 7 --invert --address-bits 1 --poison "
        "--outputs check,mask,position --style plain",
        "hsiao -k 4 --register input,syndrome,output --stall --detect-only",
        "hamming -k 1 --stages 2 --reset-active high --reset-style sync --stall "
        "--rename data_i=WData --rename clk_i=Clk --rename decoder=Checker",
        "ols -k 9 --correct 2 --invert-mask 1f0001",
        "rm --order 1 --log-length 4 --stages 1 --detect-only-input --xor-fan-in 4",
    ],
)
def test_ghdl_agrees_with_the_model(cli, options):
    assert cli(f"generate {options} --emit vhdl --name Ecc -o .").status == 0
    result = cli("verify Ecc.json --sim ghdl")
    assert result.status == 0 and "PASS Ecc (ghdl" in result.out, result


def test_a_wrong_gate_fails(cli, tmp_path):
    cli("generate hsiao -k 4 --emit vhdl --name ecc -o .")
    edit(tmp_path / "ecc_dec.vhd", r"(<= .*) xor ", r"\1 or ")
    result = cli("verify ecc.json --sim ghdl --waves")
    assert result.status == 1
    assert "ecc_enc: matches" in result.out and "ecc_dec: FAIL, mismatch" in result.out
    assert (tmp_path / "ecc_dec.ghw").stat().st_size


@pytest.mark.parametrize("name", ["STD_LOGIC", "work", "signal"])
def test_names_that_vhdl_needs_are_refused(cli, name):
    assert cli(f"generate hsiao -k 4 --emit vhdl --rename data_i={name}").refuses(name)
