"""Arguments and printing that several commands share."""

import inspect
import json
import re
import shlex
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol

import click

from hdlgen.cli.help import GENERAL, TopicCommand, under
from hdlgen.codes.registry import FAMILIES, GROUPS, family_options
from hdlgen.design.design import Design
from hdlgen.project.catalogue import read_manifest
from hdlgen.support.arguments import click_options
from hdlgen.support.errors import InputError
from hdlgen.support.options import MAIN, Parameter, parameters, shown

PATH = click.Path(path_type=Path)

manifest_argument = click.argument("manifest", type=PATH, metavar="NAME.json")
manifests_argument = click.argument("manifests", type=PATH, metavar="NAME.json...", nargs=-1, required=True)
json_option = under(GENERAL)("--json", "as_json", is_flag=True, help="Print JSON alone.")
force_option = under(GENERAL)(
    "--force", is_flag=True, help="Overwrite a design that stores other bits, or has another block."
)
name_option = click.option("--name", metavar="NAME", help="Name of the design.  [default: FAMILY_N_K]")
folder_option = click.option(
    "-o",
    "--output",
    "folder",
    type=PATH,
    default="rtl_out",
    show_default=True,
    metavar="DIR",
    help="Folder for the files.",
)
jobs_option = under(GENERAL)(
    "-j",
    "--jobs",
    type=click.IntRange(1, 256),
    default=1,
    metavar="N",
    help="Processes to use.  [default: 1]",
)
seed_option = under(GENERAL)(
    "--seed", type=click.IntRange(0, 2**63), default=1, metavar="N", help="Random seed.  [default: 1]"
)


def timeout_option(default: int) -> Callable[[Any], Any]:
    text = f"Time limit of each tool run.  [default: {default}]"
    return under(GENERAL)(
        "--timeout", type=click.IntRange(1, 10**6), default=default, metavar="SECONDS", help=text
    )


def number_option(
    name: str, metavar: str, low: int, high: int, text: str, default: str | None = None, topic: str = MAIN
) -> Callable[[Any], Any]:
    def parse(_: click.Context, __: click.Parameter, given: str | None) -> int | None:
        if given is None:
            return None
        digits = given.strip().lower().replace("_", "")
        # 08000000 is most likely hex, so it must not pass for decimal.
        if (
            not re.fullmatch("0x[0-9a-f]{1,20}|0|[1-9][0-9]{0,20}", digits)
            or not low <= int(digits, 0) <= high
        ):
            unit = f" {metavar.lower()}" * metavar.endswith(("WORDS", "BYTES", "BITS"))
            raise InputError(
                f"{name} cannot be {shown(given)}; give {low} to {high:#x}{unit}, in decimal or as 0x..."
            )
        return int(digits, 0)

    return under(topic)(name, metavar=metavar, callback=parse, default=default, help=text)


def check_page_name(path: Path) -> None:
    """`--html a.json b.json` must not cost the user a manifest."""
    if path.is_dir():
        raise InputError(f"--html {path} is a folder; name a file, such as report.html")
    if path.exists() and path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--html would overwrite {path}; choose a name that ends in .html")


def echo_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2))


def one_or_list(values: list[Any]) -> Any:
    """For one manifest a command prints an object, and for several a list."""
    return values[0] if len(values) == 1 else values


class Check(Protocol):
    @property
    def passed(self) -> bool: ...

    def as_dict(self) -> dict[str, Any]: ...


def run_checks(manifests: Sequence[Path], as_json: bool, check: Callable[[Design, Path], Check]) -> int:
    """Check each design in its folder, print the results, and give the exit status."""
    results = []
    for design, manifest in [(read_manifest(manifest), manifest) for manifest in manifests]:
        results.append(check(design, manifest.parent))
        if not as_json:
            click.echo(results[-1])
    if as_json:
        echo_json(one_or_list([result.as_dict() for result in results]))
    return int(not all(result.passed for result in results))


class FamilyGroup(click.Group):
    """A command that has one subcommand for each code family."""

    def __init__(self, template: click.Command, options: Mapping[str, Parameter]) -> None:
        super().__init__(template.name, help=template.help, subcommand_metavar="FAMILY [OPTIONS]")
        self._template, self._options = template, options

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        words = list(args)
        try:
            return super().parse_args(ctx, args)
        except click.NoSuchOption:
            family = next((word for word in words if word.lower() in FAMILIES), "FAMILY")
            if family in words:
                words.remove(family)
            example = f"{ctx.command_path} {shlex.join([family, *words])}"
            raise click.UsageError(f"The family comes first: {example}", ctx) from None

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(FAMILIES)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, group in GROUPS.items():
            with formatter.section(heading):
                formatter.write_dl(
                    [(build.__name__, (build.__doc__ or "").splitlines()[0]) for build in group]
                )

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        family, callback = cmd_name.lower(), self._template.callback
        own, shared = click_options(family_options(family)), click_options(self._options)
        # A family's own options come first, and those that split the word last.
        options = [*own[: len(parameters(FAMILIES[family]))], *self._template.params, *shared]
        options += own[len(parameters(FAMILIES[family])) :]
        summary = inspect.cleandoc(FAMILIES[family].__doc__ or "").split("\n\n>>>")[0]
        assert callback is not None
        return TopicCommand(
            family,
            params=options,
            help=summary,
            callback=lambda **values: callback(family, **values),
        )
