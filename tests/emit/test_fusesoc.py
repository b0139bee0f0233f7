import os
import subprocess
import sys

import yaml
from helpers import design

from hdlgen.emit.fusesoc import print_core
from hdlgen.verify.simulation.simulators import find_verilator


def fusesoc(folder, *arguments):
    homes = {
        name: str(folder / "home") for name in ("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME")
    }
    environment = os.environ | find_verilator().environment() | homes
    command = [sys.executable, "-m", "fusesoc.main", "--cores-root", "rtl_out", "run", *arguments]
    result = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=120)
    assert result.returncode == 0, result.stdout + result.stderr


def test_fusesoc_lints_the_verilog_and_builds_the_vhdl(cli, tmp_path):
    for _ in range(2):  # The second run finds only files that show the fingerprint.
        assert cli("generate hsiao -k 8 --emit c,vhdl,fusesoc --name no --rename decoder=yes").status == 0
    fusesoc(tmp_path, "--target", "lint", "hdlgen:ecc:no")
    fusesoc(tmp_path, "--target", "vhdl", "--tool", "ghdl", "--build", "hdlgen:ecc:no")
    exported = {path.name for path in (tmp_path / "build").rglob("*") if path.suffix in (".v", ".vhd")}
    assert exported == {"no_enc.v", "yes.v", "no_enc.vhd", "yes.vhd"}


def test_a_ram_is_the_top():
    files = ["m_enc.v", "m_dec.v", "m_ram.v"]
    core = yaml.safe_load(print_core(design("hsiao", "m", data_bits=8, depth=4), files, []))
    assert core["filesets"]["rtl"]["files"] == files
    assert {target["toplevel"] for target in core["targets"].values()} == {"m_ram"}
