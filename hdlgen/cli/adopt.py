from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from hdlgen.adopt import adoption
from hdlgen.adopt.mapping import mapping_lines
from hdlgen.cli import common
from hdlgen.design.design import common_options
from hdlgen.report.figures import figures
from hdlgen.report.sheet import summary
from hdlgen.support.arguments import click_options, given
from hdlgen.support.document import Table, print_document
from hdlgen.verify.proof import prover


@click.command()
@click.argument("files", type=common.PATH, metavar="FILE...", nargs=-1, required=True)
@click.option("--top", metavar="MODULE", help="The old encoder.  [default: found, with its decoder]")
@click.option(
    "--decoder", metavar="MODULE", help="The old decoder: keep its syndrome and flags, and prove that."
)
@click.option(
    "--param", "parameters", multiple=True, metavar="NAME=VALUE", help="Set a parameter or a generic."
)
@click.option(
    "-I",
    "--include",
    "include_folders",
    type=common.PATH,
    multiple=True,
    metavar="DIR",
    help="Where to find `include files.",
)
@click.option("-D", "--define", "macros", multiple=True, metavar="NAME[=VALUE]", help="Define a macro.")
@click.option("--data", metavar="PORT,...", help="The data inputs, most significant first.")
@click.option("--code", metavar="PORT,...", help="The stored outputs, most significant first.")
@click.option("--address", metavar="PORT,...", help="The encoder's inputs that enter the check bits only.")
@click.option("--word", metavar="PORT,...", help="The decoder's stored word, most significant first.")
@click.option("--tie", "ties", multiple=True, metavar="PORT=VALUE", help="Hold an input, or PORT[HIGH:LOW].")
@click.option(
    "--holds",
    type=click.Choice(["codeword", "check"]),
    help="What the output is.  [default: the codeword if it is wider than the data]",
)
@click.option(
    "--correct",
    "corrects",
    type=click.IntRange(0),
    metavar="T",
    help="Bits that the decoder corrects.  [default: all that it can]",
)
@common.name_option
@common.folder_option
@common.force_option
@common.json_option
@common.timeout_option(prover.TIME_LIMIT)
@click.option(
    "--synth-timeout",
    type=click.IntRange(0, 10**6),
    default=adoption.SYNTHESIS_TIME_LIMIT,
    metavar="SECONDS",
    help=f"Time limit of each synthesis; 0 leaves it out.  [default: {adoption.SYNTHESIS_TIME_LIMIT}]",
)
def adopt(name: str | None, folder: Path, force: bool, as_json: bool, **values: Any) -> int:
    """Write a codec that stores the same bits as an existing encoder.

    FILE... is the Verilog, SystemVerilog or VHDL of the encoder and of any decoder, with their packages.
    """
    request = adoption.Request(**{field.name: values.pop(field.name) for field in fields(adoption.Request)})
    result = adoption.adopt(request, given(values), name, folder, force=force)
    design, facts = result.design, figures(result.design)
    if as_json:
        found: dict[str, Any] = {"holds": result.holds, "invert": f"{design.invert:x}"}
        found |= {"mapping": result.mapping, "warnings": result.warnings, "differences": result.differences}
        found["read"] = result.read
        checked = {"proof": result.proof.as_dict(), "comparison": result.sizes}
        common.echo_json(facts | found | checked | {"files": list(map(str, result.paths))})
    else:
        lines = [*summary(design, facts), "", *_findings(result), "", *_comparison(result), str(result.proof)]
        click.echo("\n".join([*lines, *(f"wrote {path}" for path in result.paths)]))
    return int(not result.proof.passed)


def _findings(result: adoption.Adoption) -> list[str]:
    worst = [f"Worst difference: {each['summary']}, on {each['port']}." for each in result.differences[:1]]
    return [*mapping_lines(result.mapping), *(f"Warning: {each}" for each in result.warnings), *worst]


def _comparison(result: adoption.Adoption) -> list[str]:
    labels = {"written": "as written", "synthesised": f"synthesised to {result.design.circuit.target}"}
    rows = [
        [labels[stage], *(sides[side][figure] for figure in ("count", "depth") for side in ("old", "new"))]
        for stage, sides in result.sizes.items()
    ]
    table = print_document([Table(["encoder", "old gates", "new gates", "old depth", "new depth"], rows)])
    sizes = result.sizes.get("synthesised", {})
    return [table, *(f"No {side} figures: {size['note']}" for side, size in sizes.items() if "note" in size)]


for _option in click_options(common_options()):
    if isinstance(_option, click.Option):
        _option.hidden = _option.name in adoption.CHANGING_STORED_BITS
    adopt.params.append(_option)
