"""Every `sh`, `python` and named `toml` block of the manual runs, page by page, in an empty folder."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import ROOT

BLOCK = re.compile(r"^```(sh|python|text|\w+ title=\S+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if re.search("^```(sh|python)$", page.read_text(), re.MULTILINE)],
    ids=lambda p: p.stem,
)
def test_examples_run(page, tmp_path):
    environment = os.environ | {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    }
    printed = ""
    for kind, text in BLOCK.findall(page.read_text()):
        if kind == "text":
            quoted = [" ".join(line.split()) for line in text.splitlines()] if printed else []
            assert [line for line in quoted if line not in printed] == []
            continue
        if "title=" in kind:
            (tmp_path / kind.split("title=")[1].strip('"')).write_text(text)
            continue
        command = ["bash", "-euo", "pipefail", "-c", text] if kind == "sh" else [sys.executable, "-c", text]
        result = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=600
        )
        assert result.returncode == 0, text + result.stdout + result.stderr
        # A walk-through quotes what it prints. Figures after synthesis move with the release of Yosys.
        is_checked = page.parent.name == "guides" and "--liberty" not in text
        printed = " ".join(result.stdout.split()) * is_checked


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
