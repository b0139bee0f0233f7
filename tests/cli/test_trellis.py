import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers import ROOT, RTL_OUT

D4 = "rtl_out/d4_24_18.json"


def test_figures_and_drawings(cli):
    cli("generate d4 --length 24")
    facts = cli(f"analyze {D4} --trellis d4.svg --json").json()["trellis"]
    assert facts["state_profile"] == [0, 3, 3, 4, 3, 3, 0] and len(facts["rows"]) == 18
    svg, edges = ElementTree.parse("d4.svg"), sum(2**bits for bits in facts["edge_profile"])
    assert len(svg.findall(".//{*}circle")) == 1 + 8 + 8 + 16 + 8 + 8 + 1
    assert sum(len(tip.text.split()) for tip in svg.findall(".//{*}title")) == edges
    assert Path("d4.svg").read_text() == (ROOT / "docs/figures/trellis.svg").read_text()
    assert "State profile (log2): 0 3 3 4 3 3 0" in cli(f"analyze {D4} --trellis d4.DOT").out
    assert len(re.findall(r"\b[01]{4}\b", Path("d4.DOT").read_text())) == edges
    assert cli(f"analyze {D4} --trellis - --sections 4,8,12 --json").json()["trellis"]["state_profile"] == [
        0,
        3,
        4,
        0,
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--trellis t.svg", "too many to draw"),
        ("--trellis t.json", "name a .svg or .dot file"),
        ("--trellis - --sections 5", "divides 72"),
        ("--trellis - --sections 8x9", "such as 8,8,7"),
        ("--sections 4", "add --trellis"),
        (f"--trellis t.svg {RTL_OUT / 'golay_24_12.json'}", "one manifest"),
    ],
)
def test_refusals(cli, arguments, message):
    assert cli(f"analyze {arguments}", RTL_OUT / "hsiao_72_64.json").refuses(message)
    assert not list(Path().iterdir())
