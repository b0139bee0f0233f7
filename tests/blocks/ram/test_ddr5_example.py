import re
import shutil

from helpers import RTL_OUT, edit
from sim_examples import example_make


def test_the_front_end_survives_dead_devices_and_the_bench_notices_if_it_does_not(tmp_path):
    make = example_make("ddr5", tmp_path)
    for path in RTL_OUT.glob("ddr5_10x4_*.v"):
        shutil.copy(path, tmp_path)
    result = make("RTL_DIR=.")
    assert result.returncode == 0 and "TESTS=3 PASS=3" in result.stdout, result.stdout + result.stderr

    edit(tmp_path / "system.v", re.escape(".dead_i(dead)"), ".dead_i(10'd0)")
    result = make("RTL_DIR=.", "COCOTB_TEST_FILTER=second_device")
    assert result.returncode != 0 and "TESTS=1 PASS=0" in result.stdout, result.stdout + result.stderr
