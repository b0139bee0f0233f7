"""What a release may never change: the public names, the stored bits, and the reading of stored files.

The files in pinned/ only ever grow. If a test here fails, mend the code and not the file.
"""

import inspect
import json
import os
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import click
import pytest
from helpers import ROOT, assert_netlists_match_model

import hdlgen
from hdlgen.analysis.options import AnalysisOptions
from hdlgen.cli.main import cli as commands
from hdlgen.codes.registry import FAMILIES, family_options
from hdlgen.design.ports import ports
from hdlgen.project.catalogue import CATALOGUE
from hdlgen.project.design_list import read_design_list
from hdlgen.support.options import parameters

PINNED = Path(__file__).parent / "pinned"
RELEASES = sorted(PINNED.glob("format*"))
MANIFESTS = [path for folder in RELEASES for path in sorted(folder.glob("*.json"))]

FINGERPRINTS = """
import json, shlex, sys
from hdlgen.project.catalogue import make_design
from hdlgen.codes.registry import family_options
from hdlgen.project.catalogue import CATALOGUE
from hdlgen.support.arguments import from_arguments
from hashlib import sha256
found = {}
for line in json.load(sys.stdin):
    family, *words = shlex.split(line)
    design = make_design(family, from_arguments(family_options(family) | CATALOGUE.options, words, family))
    syndrome = sha256(" ".join(map(hex, [*design.code.h_rows, design.marks.poison])).encode())
    found[line] = f"{design.fingerprint} {syndrome.hexdigest()[:8]}"
json.dump(found, sys.stdout, indent=1)
"""


def pinned_items(name):
    """Of NAME.json, and of what later releases added in NAME.2.json and so on. A key may come again."""
    files = PINNED.glob(name.replace(".json", "*.json"))
    return [
        item
        for file in sorted(files, key=lambda file: file.stem)
        for item in json.loads(file.read_text()).items()
    ]


def pinned(name):
    return dict(pinned_items(name))


def fingerprints(lines, hash_seed):
    environment = os.environ | {"PYTHONHASHSEED": str(hash_seed)}
    command = [sys.executable, "-c", FINGERPRINTS]
    return json.loads(
        subprocess.check_output(command, input=json.dumps(lines), text=True, env=environment, cwd=PINNED)
    )


def pinned_words(name):
    found = defaultdict(set)
    for key, words in pinned_items(name):
        found[key] |= set(words.split())
    return found


def python_api():
    def arguments(name):
        value = getattr(hdlgen, name)
        if name in ("Code", "Design", "InputError", "ToolError"):  # users never construct these
            return []
        return [each for each in inspect.signature(value).parameters.values() if each.name != "options"]

    return {name: arguments(name) for name in hdlgen.__all__}


def keywords():
    """The arguments whose order is free."""
    methods = (hdlgen.Model.encode, hdlgen.Model.decode)
    found = python_api() | {m.__qualname__: inspect.signature(m).parameters.values() for m in methods}
    return {name: {a.name for a in own if a.kind is a.KEYWORD_ONLY} for name, own in found.items()}


def key_paths(value, path=""):
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, path)}
    if not isinstance(value, dict):
        return {path.replace(" ", "+")}
    return {found for key, item in value.items() for found in key_paths(item, f"{path}/{key}")}


def command_tree(command=commands, path="hdlgen"):
    yield path, [option for option in command.params if isinstance(option, click.Option)]
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            if path not in ("hdlgen ram", "hdlgen fifo") or name == "hsiao":
                yield from command_tree(command.get_command(context, name), f"{path} {name}")


def command_line():
    return {
        path: {spelling for each in options for spelling in each.opts} for path, options in command_tree()
    }


def choices():
    """Of the options that are declared once for all fronts, and of those of the command line alone."""
    owners = {family: family_options(family) for family in FAMILIES}
    owners |= {kind.role: parameters(kind.option_type) for kind in CATALOGUE.wrappers}
    owners |= {"design": CATALOGUE.common_options, "analyze": parameters(AnalysisOptions)}
    found = {f"{owner} {name}": p.option.choices for owner, own in owners.items() for name, p in own.items()}
    for path, options in command_tree():
        found |= {f"{path} {each.opts[0]}": getattr(each.type, "choices", ()) for each in options}
    return {key: set(map(str, values)) for key, values in found.items() if values}


def interface(manifest):
    """A stored design's modules, ports and one stored word."""
    design = hdlgen.load(manifest)
    inputs = {"address": 1} if design.codec.address_bits else {"width": 0} if design.codec.nested else {}
    modules = {
        design.module_name(role): " ".join(
            f"{design.port_name(p.name)}:{p.width}" for p in ports(design, role)
        )
        for role in design.roles
    }
    return {**modules, "word": hex(hdlgen.Model(design).encode(2**design.code.k // 3, **inputs))}


def block_ports(manifest):
    """As the Verilog of the outermost module declares them."""
    text = manifest.with_name(f"{hdlgen.load(manifest).module_names[-1]}.v").read_text()
    declaration = r"^\s*(input|output)\s+(?:wire|reg)\s+(?:\[(\d+):0\]\s*)?(\w+)"
    found = re.findall(declaration, text, re.MULTILINE)
    return " ".join(f"{way}:{name}:{int(top or 0) + 1}" for way, top, name in found)


def test_the_python_api_keeps_its_names_and_the_order_of_their_arguments():
    now = python_api()
    assert now.keys() == pinned("python.json").keys(), "pin and document a new name"
    for name, arguments in pinned_items("python.json"):
        assert [each.name for each in now[name][: len(arguments)]] == arguments, name
    for name, arguments in now.items():
        most = max(len(own) for key, own in pinned_items("python.json") if key == name)
        assert all(each.kind is each.KEYWORD_ONLY for each in arguments[most:]), f"pin those of {name}"


def test_the_manual_lists_the_whole_python_api():
    listed = set(re.findall(r"(?:### |`)(\w+)", (ROOT / "docs/reference/api.md").read_text()))
    assert set(hdlgen.__all__) <= listed


def assert_same_names(now, before, owner):
    assert not before - now, f"{owner} has lost these"
    assert not now - before, f"{owner} has new names; pin them in a new file"


@pytest.mark.parametrize(
    ("file", "find"),
    [("commands.json", command_line), ("choices.json", choices), ("keywords.json", keywords)],
)
def test_every_option_choice_and_keyword_is_kept_and_pinned(file, find):
    now, before = find(), pinned_words(file)
    for owner in now.keys() | before.keys():
        assert_same_names(now.get(owner, set()), before[owner], owner)


def test_every_json_key_is_kept_and_pinned(cli):
    shutil.copytree(PINNED / "inputs", ".", dirs_exist_ok=True)
    before = pinned_words("json_keys.json")
    for command, keys in before.items():
        assert_same_names(key_paths(cli(f"{command} --json").json()), keys, command)
    printing = {path.split()[1] for path, flags in command_line().items() if "--json" in flags}
    assert printing == {command.split()[0] for command in before}
    assert Path("faults.csv").read_text().splitlines()[0] == (PINNED / "faults.csv").read_text().strip()


@pytest.mark.parametrize("hash_seed", [1, 2, 3, 4])
def test_the_same_options_give_the_same_matrix(hash_seed):
    expected = dict(list(pinned("fingerprints.json").items())[hash_seed - 1 :: 4])
    assert fingerprints(list(expected), hash_seed) == expected


def test_every_family_is_pinned():
    assert {line.split()[0] for line in pinned("fingerprints.json")} == set(FAMILIES)


@pytest.mark.parametrize("manifest", MANIFESTS, ids=lambda path: path.stem)
def test_a_stored_manifest_opens_whole(cli, tmp_path, manifest):
    assert interface(manifest) == pinned("interfaces.json")[manifest.stem]
    assert_netlists_match_model(hdlgen.load(manifest))
    assert cli("build -o .", manifest).status == 0
    if block := pinned("block_ports.json").get(manifest.stem):
        assert block_ports(tmp_path / manifest.name) == block
    old, new = (json.loads(path.read_text()) for path in (manifest, tmp_path / manifest.name))
    assert old.pop("options").items() <= new["options"].items()
    assert all(new[key] == value for key, value in old.items() if key not in ("checksum", "notes"))


@pytest.mark.parametrize("folder", RELEASES, ids=lambda path: path.name)
def test_a_stored_design_list_gives_its_stored_designs(folder, tmp_path):
    shutil.copytree(folder, tmp_path / "copy")
    designs = read_design_list(tmp_path / "copy/designs.toml")
    assert len(designs) >= len(list(folder.glob("*.json"))) - 1
    for design in designs:
        stored = hdlgen.load(folder / f"{design.name}.json")
        assert (design.fingerprint, design.code.h_rows) == (stored.fingerprint, stored.code.h_rows)


def test_a_stored_image_reads_back(cli, tmp_path):
    assert (
        cli("image --check -o data.bin", PINNED / "format1/marked.json", PINNED / "format1/marked.mem").status
        == 0
    )
    assert (tmp_path / "data.bin").read_bytes() == b"Stored bits outlive the tool"


def test_stored_rtl_with_guards_and_drop_ins_is_still_proved(tmp_path):
    shutil.copytree(PINNED / "rtl3", tmp_path / "old")
    for name in ("secure", "old_pair", "old_entity"):
        assert hdlgen.prove(tmp_path / f"old/{name}.json").verdict == "proved"


def test_a_self_test_keeps_its_layout_and_its_c_names(cli, tmp_path):
    """The words follow the gates, and so may change."""
    assert cli("build -o .", PINNED / "rtl3/secure.json").status == 0
    field, c_name = r"\[\d+:\d+\] (?:apply to|expect on) \w+", r"(?i)\bsecure_\w+|uint8_t \w+_[io]\[\d+\]"
    for file, pattern in (("_enc_test.mem", field), ("_dec_test.mem", field), (".h", c_name)):
        old, new = (
            re.findall(pattern, (f / f"secure{file}").read_text()) for f in (PINNED / "rtl3", tmp_path)
        )
        assert old and set(old) <= set(new)
