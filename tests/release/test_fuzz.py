"""Whatever is typed or stored, the answer is a result or one line; never a traceback."""

import json
import shlex

import pytest
from helpers import design, write
from hypothesis import given, settings
from hypothesis import strategies as st

import hdlgen
from hdlgen.analysis.options import AnalysisOptions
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
