# amaranth: UnusedElaboratable=no
"""What the printer does not support is refused, and Amaranth's private names stay in one file."""

import ast

import pytest
from amaranth.hdl import (
    Assert,
    ClockDomain,
    ClockSignal,
    EnableInserter,
    Instance,
    Module,
    Print,
    ResetSignal,
    Signal,
)
from amaranth.lib.memory import Memory
from emit.amaranth.printing import SYNC, Sample
from helpers import ROOT, design

from hdlgen.circuits.codec import encoder_module
from hdlgen.design.port import Port
from hdlgen.emit.amaranth.codec import ModuleComponent
from hdlgen.emit.amaranth.verilog import UnprintableError, print_component


def adding(domain, statement):
    return lambda m, io: m.d[domain].__iadd__(statement(io))


def with_submodule(make):
    return lambda m, io: m.submodules.__setitem__("part", make(io))


def with_domain(name, **options):
    def build(m, io):
        m.domains += ClockDomain(name, local=True, **options)
        m.d[name] += io.y_o.eq(io.a_i)

    return build


def driving(domain, bits):
    def build(m, io):
        m.submodules.inner = inner = Module()
        m.d.comb += io.y_o[:2].eq(io.a_i)
        inner.d[domain] += io.y_o[bits].eq(1)

    return build


def with_attribute(**attributes):
    def build(m, io):
        marked = Signal(4, attrs=attributes)
        m.d.comb += [marked.eq(io.a_i), io.y_o.eq(marked)]

    return build


def encoder(**options):
    codec = design("hsiao", k=4, register="output", **options)
    return ModuleComponent(codec, encoder_module(codec))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (adding("sync", lambda io: Print(io.a_i)), "Print statements"),
        (adding("sync", lambda io: Assert(io.a_i)), "Property statements"),
        (adding("comb", lambda io: io.y_o.eq(io.a_i - 1 < 3)), "'<' on a signed value"),
        (adding("comb", lambda io: io.y_o.eq(io.a_i.as_signed() >> io.a_i)), "'>>' on a signed value"),
        (adding("comb", lambda io: io.y_o.eq(~io.y_o)), "'y_o' is on a combinational loop"),
        (adding("comb", lambda io: io.a_i.eq(1)), "'a_i' .* is an input and driven"),
        (adding("comb", lambda io: ResetSignal().eq(1)), "is driven, but is a port"),
        (adding("comb", lambda io: ClockSignal().eq(1)), "'clk_i' .* is an input and driven"),
        (adding("fast", lambda io: io.y_o.eq(1)), "the domain 'fast' has no ports"),
        (driving("comb", slice(1, 3)), "'y_o' has two drivers"),
        (driving("sync", slice(2, 4)), "'y_o' is driven from two domains"),
        (with_domain("falling", clk_edge="neg"), "falling edge"),
        (with_domain("idle"), "'idle' never runs"),
        (with_domain("sync"), "defines the domain 'sync' itself"),
        (with_submodule(lambda io: Instance("cell", o_y=io.y_o)), "Instance 'part'"),
        (with_submodule(lambda io: Memory(shape=4, depth=0, init=[])), "'part' has no bits"),
        (with_submodule(lambda io: EnableInserter(io.a_i[0])(encoder())), "no enable or reset"),
        (with_submodule(lambda io: encoder(reset_style="sync")), "has a synchronous reset"),
        (with_attribute(note='a "b"'), "plain text"),
        (with_attribute(**{"a.b": 1}), "no plain Verilog identifier"),
    ],
)
def test_unsupported_logic(build, message):
    with pytest.raises(UnprintableError, match=message):
        Sample(build, a_i=4, y_o=4).verilog()


@pytest.mark.parametrize(
    ("name", "change", "preload", "message"),
    [
        ("module", {}, {}, "'module' is no plain Verilog identifier"),
        ("top", {"y_o": 0}, {}, "'y_o' must be in the list"),
        ("top", {"y_o": 3}, {}, "another width"),
        ("top", {"extra_i": 1}, {}, "neither the component's nor a domain's"),
        ("top", {"rst_ni": 0}, {}, "needs 'rst_ni'"),
        ("top", {}, {"storage": "INIT_FILE"}, "one memory named 'storage', and there are 0"),
    ],
)
def test_arguments_that_do_not_fit_the_component(name, change, preload, message):
    widths = {"clk_i": 1, "rst_ni": 1, "y_o": 4} | change
    ports = [Port(port, width, "") for port, width in widths.items() if width]
    with pytest.raises(UnprintableError, match=message):
        print_component(Sample(lambda m, io: None, y_o=4), name, ports, [], domains=SYNC, preload=preload)


def private_names(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("amaranth"):
            yield from (*node.module.split("."), *(each.name for each in node.names))
        elif isinstance(node, ast.Import):
            yield from (part for each in node.names for part in each.name.split("."))
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") != "self":
            yield node.attr


def test_one_file_uses_amaranths_private_names():
    users = [
        path.name
        for path in (ROOT / "hdlgen/emit/amaranth").glob("*.py")
        if any(name.startswith("_") and not name.endswith(("__", "_replace")) for name in private_names(path))
    ]
    assert users == ["syntax.py"]
