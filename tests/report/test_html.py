import re
from base64 import b64decode
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers import RTL_OUT, design, write

from hdlgen.circuits.codec import encoder_module
from hdlgen.report.drawings import draw_matrix, draw_network
from hdlgen.report.figures import figures
from hdlgen.report.html import print_html
from hdlgen.support.document import Heading, Listing, Picture, Table

SVG = "{http://www.w3.org/2000/svg}"


def test_the_page_holds_all_that_it_shows(cli):
    manifests = [RTL_OUT / "hsiao_13_8.json", RTL_OUT / "parity_9_8.json"]
    for name in ("first.html", "second.html"):
        assert cli("report --html", name, *manifests).out == f"wrote {name}\n"
    page = Path("first.html").read_text()
    assert page == Path("second.html").read_text()
    assert re.search("Side by side.*hsiao_13_8</th>.*parity_9_8</th>", page, re.DOTALL)
    sources = re.findall(r'(?:src|href)="([^"]*)"', page)
    assert len(sources) == 5  # the bounds, then a matrix and a network for each design
    for source in sources:
        picture = b64decode(source.removeprefix("data:image/svg+xml;base64,"), validate=True)
        assert ElementTree.fromstring(picture).tag == f"{SVG}svg"


def test_text_stays_text():
    text = '"><script>&'
    blocks = [Heading(text), text, Table([text], [[text]]), Listing([text]), Picture("<svg/>", text)]
    page = print_html(text, blocks)
    assert "<script" not in page
    assert page.count("&quot;&gt;&lt;script&gt;&amp;") == 8


@pytest.mark.parametrize("k", [8, 600])
def test_the_picture_is_the_matrix(k):
    code = design("hamming", k=k).code
    rows, first = [0] * code.r, 0
    for band in ElementTree.fromstring(draw_matrix(code)).iter(f"{SVG}g"):
        for path in band.iter(f"{SVG}path"):
            for x, y, length in re.findall(r"M(\d+) (\d+)\.5h(\d+)", path.get("d")):
                rows[int(y)] += (2 ** int(length) - 1) << first + int(x)
        first += int(band.find(f"{SVG}rect").get("width"))
    assert (tuple(rows), first) == (code.h_rows, code.n)


def test_a_parity_tree_is_drawn_gate_for_gate():
    picture = ElementTree.fromstring(draw_network(encoder_module(design("parity", k=8)).net))
    assert (len(picture.findall(f"{SVG}g")), len(picture.findall(f"{SVG}path"))) == (7, 14)
    assert "code_o[8]" in [text.text for text in picture.iter(f"{SVG}text")]


@pytest.mark.parametrize("options", [{"stages": 2, "stall": True}, {"fault_secure": True}])
def test_registers_and_fences_are_not_drawn_as_gates(options):
    built = design("hamming", k=11, **options)
    picture = ElementTree.fromstring(draw_network(encoder_module(built).net))
    assert len(list(picture.iter(f"{SVG}g"))) == figures(built)["encoder"]["gates"]


def test_a_forgotten_page_name_does_not_cost_a_manifest(cli, tmp_path):
    manifest = write(design("parity", k=1), tmp_path)
    before = manifest.read_text()
    assert cli("report --html", manifest, manifest).refuses("would overwrite")
    assert manifest.read_text() == before
    assert cli("report --html", tmp_path, manifest).refuses("is a folder")
    assert cli("report --html out.html --json", manifest).json()["encoder"]["gates"] == 0
    assert "The encoder has no gates" in Path("out.html").read_text()
