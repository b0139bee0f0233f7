"""Running a set-up of sim/ as a user would, in a copy."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from helpers import ROOT


def example_make(name, folder):
    shutil.copytree(ROOT / "sim" / name, folder, ignore=shutil.ignore_patterns("build"), dirs_exist_ok=True)
    environment = os.environ | {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    }
    return lambda *arguments: subprocess.run(
        ["make", *arguments], cwd=folder, env=environment, capture_output=True, text=True, timeout=900
    )
