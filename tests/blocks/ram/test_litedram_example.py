import re

from helpers import edit
from sim_examples import example_make

CORRECTION_TESTS = "initialisation|partial_writes|corrected_reads"


def test_the_front_end_protects_litedram_and_the_bench_notices_if_it_does_not(tmp_path):
    """One test, so that both runs share a build."""
    make = example_make("litedram", tmp_path)
    result = make()
    assert result.returncode == 0 and "TESTS=7 PASS=7" in result.stdout, result.stdout + result.stderr

    uncorrected = "wire [63:0] as_stored = code_i[63:0];\ninitial force data_o = as_stored;\nendmodule"
    edit(tmp_path / "build/ecc_dec.v", "endmodule", uncorrected)
    result = make(f"COCOTB_TEST_FILTER='{CORRECTION_TESTS}'")
    assert result.returncode != 0
    assert re.findall(r"\*\* test_front_end\.(\w+) +(PASS|FAIL)", result.stdout) == [
        ("initialisation_replaces_noise", "PASS"),
        ("partial_writes_merge_with_corrected_words", "FAIL"),
        ("corrected_reads_are_written_back", "FAIL"),
    ], result.stdout + result.stderr
