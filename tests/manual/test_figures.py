"""The committed figures show today's hardware."""

import re
from dataclasses import replace
from fnmatch import filter as matching
from xml.etree import ElementTree

import pytest

from manual.figures import scenes
from manual.figures.catalogue import FIGURES, path_of
from manual.figures.picture import Text
from manual.figures.svg import to_svg
from manual.figures.waveform import Note, bit, wave_json, word

BLOCK_DIAGRAMS = ["codec", "checker", "ram", "two-ports", "fifo", "dram-front-end"]


def texts(picture):
    return [shape for shape in picture.shapes if isinstance(shape, Text)]


@pytest.mark.parametrize("name", FIGURES)
def test_figure_is_current(name):
    """A waveform is simulated anew for this."""
    drawn = ElementTree.parse(path_of(name)).getroot()
    assert drawn.get("data-digest") == FIGURES[name]().digest, f"run: python -m manual.figures {name}"


@pytest.mark.parametrize("name", BLOCK_DIAGRAMS)
def test_block_diagram_names_real_ports(name, tmp_path):
    picture = FIGURES[name]()
    named = {text.words for text in texts(picture) if text.face == "code"}
    named |= {port for text in texts(picture) for port in re.findall(r"[\w*]*_[\w*]+", text.words)}
    modules = list(picture.subject.generate(tmp_path).values())
    shown = modules[2:] or modules  # a block hides the ports of its encoder and decoder
    ports = [port for module in shown for port in module]
    assert named
    assert [port for port in named if not matching(ports, port)] == []


def test_drawing_holds_every_text_and_the_digest():
    picture = scenes.PIPELINE_STALL.picture()
    drawn = ElementTree.fromstring(to_svg(picture))
    assert {text.words for text in texts(picture)} | {"26", "44"} <= set(drawn.itertext())
    assert drawn.get("data-digest") == picture.digest


def test_other_hardware_makes_a_waveform_stale():
    scene = replace(scenes.PIPELINE_STALL, notes=[])
    faster = replace(scene.subject, options={"register": "output", "stall": True})
    assert replace(scene, subject=faster).picture().digest != scene.picture().digest


def test_note_that_the_simulation_contradicts_is_refused():
    scene = replace(scenes.PIPELINE_STALL, notes=[Note(1, "The first word is out.", {"valid_o": 1})])
    with pytest.raises(ValueError, match="valid_o is 0 in cycle 1"):
        scene.picture()


def test_samples_become_wave_json():
    samples = [{"v": v, "d": d} for v, d in zip("01110", ["xx", "2a", "2a", "07", "07"], strict=True)]
    assert wave_json(bit("v"), samples) == {"wave": "01..0", "data": []}
    assert wave_json(word("d", "v"), samples) == {"wave": "x=.=x", "data": ["2a", "07"]}
    with pytest.raises(ValueError, match="d is xx in cycle 0"):
        wave_json(word("d"), samples)
