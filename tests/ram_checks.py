"""What the tests of a RAM's `verify` bench have in common."""

import os
import re
import shutil
import subprocess
import sys

from helpers import assert_lints_clean, design, write

from hdlgen.verify.simulation.harness import run_wrapper_bench
from hdlgen.verify.simulation.simulators import find_simulator, find_verilator


def simulate(ram, folder, simulator="icarus", bench=None):
    bench = bench or ram.wrapper.bench(ram, 1)
    return run_wrapper_bench(ram, folder, find_simulator(simulator), bench, seconds=300)


def missed(coverage):
    return [each.label for each in coverage if not each.applied]


def copier(victims, tmp_path_factory):
    """Each design is built once, and copied into a folder."""
    built = {}

    def copy(name, folder):
        if name not in built:
            built[name] = design("hsiao", "m", **victims[name]), tmp_path_factory.mktemp(name)
            write(*built[name])
        shutil.copytree(built[name][1], folder, dirs_exist_ok=True)
        return built[name][0]

    return copy


def redefine(path, signal, template):
    """Each value that the signal is given goes where the template has `@`."""
    assignment = rf"(\b{signal} <?= )([^;]*);"
    text, count = re.subn(
        assignment, lambda m: f"{m[1]}{template.replace('@', f'({m[2]})')};", path.read_text()
    )
    assert count, f"nothing drives {signal}"
    path.write_text(text)


def assert_fault_is_caught(ram, folder, signal, template, complaint):
    redefine(folder / "m_ram.v", signal, template)
    failure = simulate(ram, folder).failure
    assert failure and "seed 1" in failure and re.search(complaint, failure), failure


def assert_clean_and_verified(ram, folder):
    """Returns the corners that were missed."""
    assert_lints_clean(*(folder / f"m_{part}.v" for part in ("ram", "enc", "dec")))
    result = simulate(ram, folder)
    assert result.failure is None, result.failure
    return missed(result.value)


def assert_fusesoc_lints(folder, name):
    homes = dict.fromkeys(
        ("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"), str(folder / "home")
    )
    command = [sys.executable, "-m", "fusesoc.main", "--cores-root", ".", "run", "--target", "lint"]
    result = subprocess.run(
        [*command, f"hdlgen:ecc:{name}"],
        cwd=folder,
        env=os.environ | find_verilator().environment() | homes,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    assert list((folder / "build").rglob(f"{name}_ram.v"))
