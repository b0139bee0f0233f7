"""Writing a benchmark's result into its place in the manual."""

import os
import platform
import re
from pathlib import Path

from hdlgen.support.files import write_files

DOCS = Path(__file__).parent.parent / "docs"


def replace_section(page: str, name: str, text: str) -> None:
    """Replace what stands between `<!-- name -->` and `<!-- /name -->`."""
    path, start, end = DOCS / page, f"<!-- {name} -->", f"<!-- /{name} -->"
    before, rest = path.read_text().split(start)
    write_files({path: f"{before}{start}\n{text}\n{end}{rest.split(end)[1]}"})


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    processor = model[1] if model else platform.machine()
    return f"{os.cpu_count()} cores ({processor}), Python {platform.python_version()}"
