"""Whatever is typed or stored, the answer is a result or one line; never a traceback."""

import json
import shlex

import click
import pytest
from helpers import design, write
from hypothesis import given, settings
from hypothesis import strategies as st

import hdlgen
from hdlgen.analysis.faults.model import SHAPES
from hdlgen.analysis.faults.reader import read_fault_model
from hdlgen.analysis.options import AnalysisOptions
from hdlgen.cli.main import cli as commands
from hdlgen.cli.words import parse_hex
from hdlgen.codes.making import to_code
from hdlgen.codes.registry import FAMILIES, family_options
from hdlgen.project.catalogue import CATALOGUE, make_design
from hdlgen.project.design_list import read_design_list
from hdlgen.support.options import flag, parameters
from hdlgen.support.text import decode

CODES = [
    "parity -k 2",
    "hamming -k 3",
    "span --rows 0",
    "span --rows 1",
    "span --rows 110",
    "hsiao -k 2 --interleave 2",
]
awkward = st.sampled_from(
    ["", " ", "0", "1", "1,1", "0-9", "11,01", "7,3", "-1", "1e999", "nan", "'", "a=b", "²", "\0", "."]
)
scalars = st.one_of(
    st.integers(-1, 9), st.booleans(), awkward, st.sampled_from(CODES), st.text(max_size=6), st.just(2**70)
)
values = st.one_of(
    scalars,
    st.lists(scalars, max_size=3),
    st.floats(),
    st.dictionaries(st.text(max_size=2), scalars, max_size=1),
)


def answers(function, *arguments, **options):
    try:
        function(*arguments, **options)
    except hdlgen.InputError as error:
        assert "; " in str(error) or "--help" in str(error), error
    return True


def plausible(parameter):
    if parameter.option.convert:
        return (
            st.lists(st.sampled_from(CODES), max_size=3)
            if parameter.kind is tuple
            else st.sampled_from(CODES)
        )
    if parameter.option.choices:
        return st.sampled_from(parameter.option.choices)
    return {int: st.integers(0, 4), bool: st.booleans()}.get(parameter.kind, awkward)


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=25)
@given(st.data())
def test_options_of_any_type_and_value(family, data):
    known = family_options(family) | CATALOGUE.options
    names = [name for name, p in family_options(family).items() if p.required]
    names += data.draw(st.lists(st.sampled_from(sorted(known)), max_size=3))
    options = {name: data.draw(plausible(known[name])) for name in names}
    if names and data.draw(st.booleans()):
        options[data.draw(st.sampled_from(names))] = data.draw(values)
    assert answers(make_design, family, options)


@pytest.mark.parametrize("kind", CATALOGUE.wrappers, ids=lambda kind: kind.role)
@settings(max_examples=50)
@given(st.data())
def test_options_of_a_block(kind, data):
    known = parameters(kind.option_type) | CATALOGUE.common_options
    names = data.draw(st.lists(st.sampled_from(sorted(known)), min_size=1, max_size=4))
    options = {name: data.draw(plausible(known[name])) for name in names}
    if data.draw(st.booleans()):
        options[names[0]] = data.draw(values)
    assert answers(make_design, "hsiao", {"k": 8, "block": kind.role, "depth": 4} | options)


flags = st.sampled_from(sorted({flag(name) for family in FAMILIES for name in family_options(family)}))


@settings(max_examples=200)
@given(
    st.sampled_from(sorted(FAMILIES)),
    st.lists(flags | awkward | st.sampled_from(CODES), max_size=5),
    st.text(max_size=3),
)
def test_a_code_in_a_string(family, words, tail):
    assert answers(to_code, shlex.join([family, *words]) + tail)


@settings(max_examples=200)
@given(
    st.sampled_from(sorted(parameters(AnalysisOptions))),
    values | st.from_regex(r"[-0-9.e]{1,6} ?[a-zA-Z]{0,3}", fullmatch=True),
)
def test_sizes_times_and_rates(name, value):
    assert answers(hdlgen.analyze, hdlgen.parity(1), **{name: value})


@given(st.text(max_size=8), st.binary(max_size=12))
def test_words_and_encodings(text, content):
    assert answers(parse_hex, text) and answers(decode, content, "file")


@pytest.fixture(scope="module")
def manifest(tmp_path_factory):
    return write(design("hamming", k=4, interleave=2), tmp_path_factory.mktemp("fuzz"))


@settings(max_examples=200)
@given(st.data())
def test_a_changed_manifest_is_refused(manifest, data):
    record = json.loads(manifest.read_text())
    key, value = data.draw(st.sampled_from(sorted(record))), data.draw(values | st.none())
    changed = manifest.with_name("changed.json")
    changed.write_text(json.dumps(record | {key: value}))
    if changed.read_text() != json.dumps(record):
        with pytest.raises(hdlgen.InputError):
            hdlgen.load(changed)


LIST = """[[design]]
name = "a"
family = "product"
rows = { family = "parity", k = 2 }
columns = "parity -k 2"
"""


@settings(max_examples=200)
@given(st.integers(0, len(LIST)), st.integers(0, 8), st.text('[]{}="\n.,#1a ', max_size=4))
def test_a_garbled_design_list(manifest, start, length, inserted):
    path = manifest.with_name("designs.toml")
    path.write_text(LIST[:start] + inserted + LIST[start + length :])
    assert answers(read_design_list, path)


MODEL = {
    "": {"name": "m", "per": "device", "lifetime": "7y", "memory_size": "1GiB", "scrub_interval": "1h"},
    "[geometry]": {"devices": 3, "pins": 4, "beats": 1, "banks": 2, "rows": 8, "columns": 4, "order": "bus"},
    "[[fault]]": {"shape": "row", "transient": 20, "permanent": 5, "devices": 1},
    " [[fault]]": {"shape": "adjacent", "bits": 2, "transient": 1, "per": "Mbit"},
}
MODEL_KEYS = [(table, key) for table, keys in MODEL.items() for key in keys]


def fault_model(changes):
    lines = []
    for table, keys in MODEL.items():
        given = {key: changes.get((table, key), value) for key, value in keys.items()}
        lines += [table, *(f"{key} = {json.dumps(v)}" for key, v in given.items() if v is not None)]
    return "\n".join(lines)


def test_the_fault_model_is_sound_before_it_is_changed(tmp_path):
    (tmp_path / "m.toml").write_text(fault_model({}))
    assert hdlgen.analyze(hdlgen.hamming(8), faults=tmp_path / "m.toml")


@settings(max_examples=100)
@given(
    st.dictionaries(
        st.sampled_from(MODEL_KEYS),
        st.integers(0, 12) | st.sampled_from([*SHAPES, "all", None]) | values,
        min_size=1,
        max_size=2,
    )
)
def test_a_fault_model_with_any_values(manifest, changes):
    path = manifest.with_name("model.toml")
    path.write_text(fault_model(changes))
    assert answers(hdlgen.analyze, hdlgen.hamming(8), faults=path, samples=100)


@settings(max_examples=200)
@given(st.integers(0, len(fault_model({}))), st.integers(0, 8), st.text('[]{}="\n.,#1a ', max_size=4))
def test_a_garbled_fault_model(manifest, start, length, inserted):
    path, text = manifest.with_name("model.toml"), fault_model({})
    path.write_text(text[:start] + inserted + text[start + length :])
    assert answers(read_fault_model, path)


# What each command needs beside the option under test. Where the work would be long, a file is missing.
COMMANDS = {
    "generate": "parity -k 2",
    "ram": "parity -k 2 --depth 2",
    "fifo": "parity -k 2 --depth 2",
    "build": "x.json",
    "adopt": "old.v",
    "verify": "x.json",
    "prove": "x.json",
    "report": "x.json",
    "analyze": "x.json",
    "faults": "x.json",
    "compare": "-k 1 --faults model.toml",
    "search": "qc --circulant 3 --blocks 2 --steps 1",
    "image": "x.json x.bin -o x.mem",
    "encode": "x.json 1",
    "decode": "x.json 1",
}


@pytest.mark.parametrize("name", commands.list_commands(click.Context(commands)))
def test_each_option_of_each_command_with_a_bad_value(cli, tmp_path, name):
    write(design("parity", "x", k=2), tmp_path)
    for path in tmp_path.glob("*.v"):
        path.unlink()
    (tmp_path / "x.bin").write_bytes(b"\1")
    words, command = [name, *COMMANDS[name].split()], commands
    while isinstance(command, click.Group):
        command = command.get_command(click.Context(command), words.pop(0))
    for option in command.params:
        if isinstance(option, click.Option) and not option.is_flag:
            for value in ("", "-1", "²", "9" * 5000):
                outcome = cli(f"{name} {COMMANDS[name]}", f"{max(option.opts, key=len)}={value}")
                assert outcome.status == 0 or outcome.refuses(""), (option.name, value)
