import pytest
from helpers import edit
from sim_examples import example_make


@pytest.fixture
def make(tmp_path):
    return example_make("picorv32", tmp_path)


@pytest.mark.parametrize("bus", ["axi4lite", "wishbone"])
def test_the_firmware_survives_upsets_and_reports_a_double_error(make, bus):
    result = make(f"BUS={bus}")
    assert (result.returncode, result.stderr) == (0, ""), result.stdout
    assert result.stdout.count("\nok ") == 10


def test_the_same_upsets_break_the_firmware_if_nothing_is_corrected(make, tmp_path):
    assert make("build/axi4lite/ecc.json").returncode == 0
    uncorrected = "wire [31:0] as_stored = code_i[31:0];\ninitial force data_o = as_stored;\nendmodule"
    edit(tmp_path / "build/axi4lite/ecc_dec.v", "endmodule", uncorrected)
    result = make()
    assert result.returncode != 0 and "\nFAIL " in result.stdout, result.stdout + result.stderr
    assert "ok   the CRC" not in result.stdout
