"""Blocks around a decoder whose data is altered in an uncorrectable word, and with constants on the data."""

import pytest


@pytest.mark.parametrize(
    "command",
    [
        "ram ols -k 16 --depth 8 --poison --invert-mask a5a5a5",
        "ram ols -k 16 --granule 8 --depth 8 --erased-valid",
        "fifo ols -k 9 --correct 2 --depth 4 --erased-valid",
    ],
)
def test_the_block_verifies(cli, command):
    assert cli(f"{command} --name x -o .").status == 0
    result = cli("verify x.json")
    assert result.status == 0, result
