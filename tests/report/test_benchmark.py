import subprocess
import sys

from helpers import ROOT


def test_the_circuit_benchmark_compares_three_modules():
    command = [sys.executable, ROOT / "benchmarks" / "circuits.py", "--widths", "16", "--jobs", "1"]
    run = subprocess.run(command, capture_output=True, text=True, timeout=600)
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in run.stdout.splitlines()]
    gates = [row for row in rows if len(row) == 9 and row[1] == "16" and "/" in row[2]]
    assert [row[6] for row in gates] == ["33/3 (PULP)", "101/8 (PULP)", "121/13 (Bedrock)"], run.stderr
    assert gates[0][2] == "26/3"  # 2k - r, and rows of eight data bits
    assert "no answer" not in run.stdout
    for row in gates:
        (bound, _), (ours, depth), (peer, peer_depth) = (
            map(int, row[column].split()[0].split("/")) for column in (2, 4, 6)
        )
        assert bound <= ours < peer and depth <= peer_depth, row
    assert [row for row in rows if "NO" in row] == []
    assert run.returncode == 0
