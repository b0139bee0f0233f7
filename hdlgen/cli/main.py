"""The `hdlgen` command: its table of subcommands, and how errors reach the user."""

import gc
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

import click

from hdlgen.support import progress
from hdlgen.support.errors import InputError, ToolError, suggest

# A command is imported only when it is used, so that no command slows the start of another.
_COMMANDS = {
    "build": "build",
    "adopt": "adopt",
    "verify": "verify",
    "prove": "prove",
    "report": "report",
    "analyze": "analyze",
    "faults": "faults",
    "compare": "compare",
    "search": "search",
    "image": "image",
    "encode": "words",
    "decode": "words",
}
_MAKERS = "Make hardware"
"""The heading of every command that is not listed below, such as a block's."""
_HEADINGS = {
    "Check and measure it": ("verify", "prove", "report", "faults"),
    "Choose a code": ("compare", "analyze", "search"),
    "Work with stored words": ("image", "encode", "decode"),
}


class _Commands(click.Group):
    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        rows: dict[str, list[tuple[str, str]]] = {heading: [] for heading in (_MAKERS, *_HEADINGS)}
        for name in self.list_commands(ctx):
            heading = next((each for each, names in _HEADINGS.items() if name in names), _MAKERS)
            command = self.get_command(ctx, name)
            rows[heading].append((name.ljust(8), command.get_short_help_str(100) if command else ""))
        for heading, own in rows.items():
            with formatter.section(heading):
                formatter.write_dl(own)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*_generators(), *_COMMANDS]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in _COMMANDS:
            command: click.Command = getattr(import_module(f"hdlgen.cli.{_COMMANDS[cmd_name]}"), cmd_name)
            return command
        if cmd_name not in _generators():
            raise InputError(
                f"there is no command {cmd_name!r}; {suggest(cmd_name, self.list_commands(ctx))}"
            )
        return _generators()[cmd_name]


def _generators() -> dict[str, click.Command]:
    from hdlgen.cli.generate import COMMANDS  # loads numpy

    return COMMANDS


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.version_option(package_name="hdlgen-ecc", prog_name="hdlgen")
def cli() -> None:
    """Generate, verify and measure memory ECC hardware.

    \b
    hdlgen generate hsiao -k 64
    hdlgen verify rtl_out/hsiao_72_64.json

    Exit status: 0 done, 1 a check failed, 2 bad input.
    """


def run(arguments: Sequence[str] | None = None) -> int:
    try:
        return int(cli.main(arguments, "hdlgen", standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message(), err=True)
        return 2
    except click.UsageError as error:
        words = sys.argv[1:] if arguments is None else arguments
        command = error.ctx.command_path if error.ctx else " ".join(["hdlgen", *words[:1]])
        cause = _cause(error)
        return _fail(f"{cause}{'' if cause.endswith(('.', '?', '?)')) else '.'} See '{command} --help'.", 2)
    except InputError as error:
        return _fail(str(error), 2)
    except ToolError as error:
        return _fail(str(error), 1)
    except click.Abort:
        return _fail("interrupted", 130)
    except MemoryError:
        return _fail("out of memory; use a smaller design or a larger machine", 2)
    except OSError as error:
        return _fail(f"{error.filename or 'output'}: {error.strerror}; check the path and the free space", 2)


def _cause(error: click.UsageError) -> str:
    if isinstance(error, click.NoSuchOption) and error.ctx:
        from hdlgen.cli.unknown_option import explain  # loads numpy

        return explain(error.option_name, error.ctx)
    return error.format_message()


def _fail(message: str, status: int) -> int:
    click.echo(f"error: {' '.join(message.split())}", err=True)
    return status


def main() -> None:
    # Nothing here multiplies large float matrices, and starting the threads costs time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(50_000)  # imports and searches make many objects and few cycles
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    progress.enable()
    sys.exit(run())
