"""The limits of the guards and of the stuck-at analysis. benchmarks/limits.py runs designs at them."""

import pytest
from helpers import design

from hdlgen.design.manifest import print_manifest


def test_a_wide_word_is_refused_before_any_gate_is_built_or_read(cli, tmp_path):
    for option in ("--emit selftest", "--checker", "--fault-secure"):
        assert cli(f"generate parity -k 1025 {option}").refuses(f"{option} takes up to 1024 data bits")
    (tmp_path / "wide.json").write_text(print_manifest(design("parity", "wide", k=1025)))
    assert cli("faults wide.json").refuses("up to 1024 data bits, not 1025")
    assert design("parity", k=1024, emit="selftest", checker=True, fault_secure=True).code.k == 1024


@pytest.mark.parametrize("command", ["faults x.json", "generate hsiao -k 8 --emit selftest"])
def test_too_many_gates_are_refused(cli, monkeypatch, command):
    gates = cli("generate hsiao -k 8 --name x -o . --json").json()["decoder"]["gates"]
    monkeypatch.setattr("hdlgen.analysis.stuck_at.module.MAX_GATES", gates - 1)
    assert cli(command).refuses(f"it has {gates} gates, and the limit is {gates - 1}")
