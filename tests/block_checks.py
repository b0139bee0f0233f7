"""What the tests of the RAMs and of the FIFO share."""

import os
import re
import shutil
import subprocess
import sys
from functools import cache

from helpers import assert_lints_clean, design, write

from hdlgen.verify.simulation.harness import run_wrapper_bench
from hdlgen.verify.simulation.simulators import find_simulator, find_verilator


def simulate(block, folder, simulator="icarus", bench=None):
    bench = bench or block.wrapper.bench(block, 1)
    return run_wrapper_bench(block, folder, find_simulator(simulator), bench, seconds=300)


def missed(result):
    assert result.failure is None, result.failure
    return [each.label for each in result.value if not each.applied]


def sources(block, folder):
    return [folder / f"{block.module_name(role)}.v" for role in (block.wrapper.role, "encoder", "decoder")]


def builder(designs, tmp_path_factory):
    """Each design is built once, and copied into a folder."""

    @cache
    def built(name):
        block, folder = design("hsiao", "m", **designs[name]), tmp_path_factory.mktemp(name)
        write(block, folder)
        return block, folder

    def copy(name, folder):
        block, source = built(name)
        shutil.copytree(source, folder, dirs_exist_ok=True)
        return block

    return copy


def assert_caught(block, folder, signal, template, complaint):
    """Each value that the signal is given goes where the template has `@`."""
    path = sources(block, folder)[0]
    text, count = re.subn(
        rf"(\b{signal} <?= )([^;]*);",
        lambda match: f"{match[1]}{template.replace('@', f'({match[2]})')};",
        path.read_text(),
    )
    assert count, f"nothing drives {signal}"
    path.write_text(text)
    failure = simulate(block, folder).failure
    assert failure and "seed 1" in failure and re.search(complaint, failure), failure


def skew_crossings(path):
    """Each bit reaches its synchroniser up to 18 ns late, of the 20 that the constraints allow.

    So bits that change together can be seen a cycle apart, as after metastability.
    """
    text, late = path.read_text(), []
    for name, source in re.findall(r"(\w+_sync_stage0) <= ([a-z]\w*);", text):
        width = int(re.search(rf"reg +(?:\[(\d+):0\] +)?{name};", text)[1] or 0) + 1
        text = text.replace(f"{name} <= {source};", f"{name} <= {name}_late;")
        text = text.replace(");\n", f");\n  reg [{width - 1}:0] {name}_late = 0;\n", 1)
        for bit in range(width):
            each = f"{source}[{bit}]" if width > 1 else source
            late.append(f"  always @({each}) {name}_late[{bit}] <= #($urandom % 19) {each};\n")
    assert late
    path.write_text(text.replace("endmodule", "".join(late) + "endmodule"))


def assert_clean_and_verified(ram, folder):
    """Returns the corners that were missed."""
    assert_lints_clean(*sources(ram, folder))
    return missed(simulate(ram, folder))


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
