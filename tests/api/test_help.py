# amaranth: UnusedElaboratable=no
"""What `help` and `inspect` show."""

import inspect
import pydoc
import re

import pytest

import hdlgen

CODE = hdlgen.hsiao(32)
NEVER_CONSTRUCTED = ("Code", "Decoded", "Design", "InputError", "ToolError")
CALLABLES = [name for name in hdlgen.__all__ if name not in NEVER_CONSTRUCTED]
METHODS = ["Code.encode", "Code.decode", "Model.encode", "Model.decode"]
CODEC = {"checker": True, "poison": True, "detect_only_input": True, "address_bits": 2, "stages": 1}
MODULE = CODEC | {"stall": True, "outputs": "check,codeword,mask,position"}
RAM = CODEC | {"depth": 4, "storage": "external", "add": "error-pins,uncorrectable-log,scrub-pass"}
STREAM = RAM | {"storage": "stream"}
DUAL = [RAM | {"ports": ports} for ports in ("simple-dual", "true-dual")]
TWO_CLOCKS = [each | {"clocks": 2, "add": "error-pins,uncorrectable-log"} for each in DUAL]
BUS = [(CODE, RAM | {"add": RAM["add"] + ",register-port"}), (CODE, STREAM)]


@pytest.mark.parametrize("name", CALLABLES + METHODS)
def test_each_parameter_is_in_the_signature_and_is_described(name):
    public = pydoc.locate(f"hdlgen.{name}")
    arguments = inspect.signature(public).parameters
    assert not any(each.kind in (each.VAR_KEYWORD, each.VAR_POSITIONAL) for each in arguments.values())
    section = inspect.getdoc(public).partition("Parameters\n----------\n")[2].partition("\n\n")[0]
    assert re.findall(r"^(\w+) : .+\n    \S", section, re.MULTILINE) == [a for a in arguments if a != "self"]
    assert not re.search(r" --[a-z]", public.__doc__.replace("--json", ""))


@pytest.mark.parametrize(
    ("name", "samples"),
    [
        ("Encoder", [(CODE, MODULE), (hdlgen.hsiao(4), {"nested": True})]),
        ("Decoder", [(CODE, MODULE), (hdlgen.hsiao(4), {"nested": True})]),
        ("SoftDecoder", [(hdlgen.e18(soft_bits=1), {"stall": True})]),
        ("Ram", [(CODE, options) for options in (RAM, STREAM, *DUAL, *TWO_CLOCKS)]),
        ("Axi4LiteRam", BUS),
        ("Axi4Ram", BUS),
        ("WishboneRam", BUS),
    ],
)
def test_help_describes_each_port_of_a_real_component(name, samples):
    kind = getattr(hdlgen, name)
    real = {
        (port, member.flow.name.lower())
        for code, options in samples
        for port, member in kind(code, **options).signature.members.items()
    }
    shown = pydoc.render_doc(kind, renderer=pydoc.plaintext)
    assert set(re.findall(r"(\w+) : Signal, (in|out)\n", shown)) == real


def test_a_port_names_the_option_that_adds_it():
    assert "Make the word uncorrectable. Only with `poison=True`." in hdlgen.Encoder.__doc__
    assert "clk_i" not in hdlgen.Ram.__doc__


def test_a_rams_class_sets_the_bus_of_its_design():
    design = hdlgen.WishboneRam(CODE, depth=4, poison=True).design
    plain = hdlgen.Ram(design).design
    assert (design.options["bus"], plain.options["bus"]) == ("wishbone", "none")
    assert plain.marks == design.marks
    assert hdlgen.Axi4LiteRam(design, depth=8).design.options["bus"] == "axi4lite"
