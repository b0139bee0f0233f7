"""Where each generated page goes."""

from pathlib import Path

from manual.reference.api import api_page
from manual.reference.options import families_page, options_page

FOLDER = Path(__file__).parents[2] / "docs/reference"
_NOTICE = "<!-- Written by `python -m manual.reference` from the source. Do not edit. -->"


def pages() -> dict[Path, str]:
    parts = {"options.md": options_page(), "families.md": families_page(), "api.md": api_page()}
    return {FOLDER / name: "\n\n".join([*own, _NOTICE]) + "\n" for name, own in parts.items()}
