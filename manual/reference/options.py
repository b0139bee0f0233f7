"""The options of every command and of every family, as `--help` has them."""

import inspect
import re
from collections.abc import Container, Iterable, Iterator

import click

from hdlgen.cli.common import FamilyGroup
from hdlgen.cli.help import GENERAL, by_topic
from hdlgen.cli.main import cli
from hdlgen.codes.registry import FAMILIES, GROUPS
from hdlgen.project.catalogue import CATALOGUE
from hdlgen.support.options import MAIN, parameters
from manual.reference.markdown import paragraphs, prose, table

_ANY_FAMILY = "parity"


def options_page() -> Iterator[str]:
    yield "# Commands and options"
    yield (
        "This page has what `hdlgen COMMAND --help` prints. The options of `generate`, `ram` and `fifo` are "
        "also keys of [designs.toml](commands.md#build) and keywords of the [Python API](api.md), with `_` "
        "for `-`."
    )
    context = click.Context(cli)
    for name in cli.list_commands(context):
        command = _command(cli, name)
        if isinstance(command, FamilyGroup):
            yield from _generator(name, command)
        elif isinstance(command, click.Group):
            for inner in command.list_commands(context):
                yield from _plain(f"{name} {inner}", _command(command, inner))
        else:
            yield from _plain(name, command)


def families_page() -> Iterator[str]:
    yield "# Code families"
    yield (
        "A family is the first word after `hdlgen generate`, `hdlgen ram` or `hdlgen fifo`, and a function "
        "in Python. Its own options are here, and [those that all families take](options.md#generate) come "
        "beside them. [Choosing a code](choosing.md) says which to use."
    )
    for heading, builders in GROUPS.items():
        yield f"## {heading}"
        for build in builders:
            command = _command(_command(cli, "generate"), build.__name__)
            yield f"### {build.__name__}"
            yield from paragraphs(command.help or "")
            yield _table(each for each in command.params if each.name in parameters(build))


def _command(group: click.Command, name: str) -> click.Command:
    assert isinstance(group, click.Group)
    command = group.get_command(click.Context(group), name)
    assert command is not None
    return command


def _generator(name: str, group: FamilyGroup) -> Iterator[str]:
    summary = (group.help or "").partition("\n")[0]
    yield f"## {name}"
    yield f"```text\nhdlgen {name} FAMILY [OPTIONS]\n```"
    yield f"{summary} FAMILY is one of the [code families](families.md), with its own options."
    elsewhere: set[str | None] = {*parameters(FAMILIES[_ANY_FAMILY])}
    if name != "generate":
        yield "It also takes the options of [`generate`](#generate)."
        elsewhere |= {each.name for each in _command(_command(cli, "generate"), _ANY_FAMILY).params}
    yield from _tables(_command(group, _ANY_FAMILY), elsewhere)


def _plain(name: str, command: click.Command) -> Iterator[str]:
    yield f"## {name}"
    yield f"```text\nhdlgen {name} {' '.join(command.collect_usage_pieces(click.Context(command)))}\n```"
    yield from paragraphs(inspect.cleandoc(command.help or ""))
    makes_a_codec = CATALOGUE.common_options.keys() <= {each.name for each in command.params}
    if makes_a_codec:
        refused = ", ".join(f"`{each.opts[0]}`" for each in command.params if getattr(each, "hidden", False))
        yield f"It also takes the codec's options of [`generate`](#generate), except {refused}."
    yield from _tables(command, CATALOGUE.common_options if makes_a_codec else ())


def _tables(command: click.Command, elsewhere: Container[str | None]) -> Iterator[str]:
    topics = by_topic(command, click.Context(command))
    topics = {MAIN: topics.pop(MAIN, []) + topics.pop(GENERAL, []), **topics}
    for topic, options in topics.items():
        if shown := [each for each in options if each.name not in elsewhere and "--help" not in each.opts]:
            yield from [f"**{topic}**"] * (topic != MAIN)
            yield _table(shown)


def _table(options: Iterable[click.Parameter]) -> str:
    return table(["option", "meaning", "values"], map(_row, options))


def _row(option: click.Parameter) -> list[str]:
    record = option.get_help_record(click.Context(cli))
    assert record is not None
    flags, _, value = re.sub(r", (?=-)", ",", record[0]).partition(" ")
    meaning, _, notes = record[1].partition("  [")
    # Click adds ranges such as 1<=x<=256, which are only guards.
    values = [
        prose(note) for note in re.split(r"\]  \[|; ", notes.removesuffix("]")) if note and "=" not in note
    ]
    if "|" in value or ("," in value and value.islower()):
        choices = ", ".join(f"`{each}`" for each in re.split("[|,]", value.strip("[]")))
        value, values = "", [choices if "|" in value else f"any of {choices}", *values]
    *short, long = flags.split(",")
    names = [f"`{each}`" for each in (*short, f"{long} {value}".strip())]
    return [", ".join(names), prose(meaning), "; ".join(values)]
