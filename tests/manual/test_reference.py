import re

import click
import pytest

import hdlgen
from hdlgen.cli.main import cli as commands
from manual.reference.pages import FOLDER, pages


def every_command(command=commands, path=()):
    yield path, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from every_command(command.get_command(context, name), (*path, name))


def test_the_generated_pages_are_current():
    stale = [path.name for path, text in pages().items() if path.read_text() != text]
    assert not stale, "run python -m manual.reference"


def test_every_flag_and_public_name_is_in_the_reference():
    text = "".join((FOLDER / name).read_text() for name in ("options.md", "families.md", "api.md"))
    flags = {
        flag for path, command in every_command() if path for each in command.params for flag in each.opts
    }
    assert {flag for flag in flags if flag[0] == "-"} <= set(re.findall(r"`(-[\w-]+)", text))
    assert set(hdlgen.__all__) <= set(re.findall(r"^### (\w+)", text, re.MULTILINE))


@pytest.mark.parametrize(
    "command", ["generate hsiao", "ram hsiao", "fifo hsiao", "adopt", "image", "analyze"]
)
def test_help_opens_with_a_few_options_and_groups_the_rest(cli, command):
    groups = re.split(
        r"^\S.*:\n", cli(f"{command} --help").out.partition("\nOptions:\n")[2], flags=re.MULTILINE
    )
    counts = [len(re.findall(r"^  -", group, re.MULTILINE)) for group in groups]
    assert 3 <= counts[0] <= 10 and len(counts) >= 4 and max(counts) <= 12
