from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from hdlgen.adopt import adoption
from hdlgen.adopt.mapping import mapping_lines
from hdlgen.adopt.sizes import size_lines
from hdlgen.cli import common
from hdlgen.cli.help import TopicCommand, under
from hdlgen.project.catalogue import CATALOGUE
from hdlgen.report.figures import figures
from hdlgen.report.fpga import FAMILIES
from hdlgen.report.sheet import summary
from hdlgen.support.arguments import click_options, given
from hdlgen.verify.proof import prover

_source_option = under("Reading the sources")
_port_option = under("The old ports, if hdlgen cannot tell")
_size_option = under("Comparing old and new")


@click.command(cls=TopicCommand)
@click.argument("files", type=common.PATH, metavar="FILE...", nargs=-1, required=True)
@click.option("--top", metavar="MODULE", help="The old encoder.  [default: found, with its decoder]")
@click.option(
    "--decoder", metavar="MODULE", help="The old decoder: keep its syndrome and flags, and prove that."
)
@_source_option(
    "--param", "parameters", multiple=True, metavar="NAME=VALUE", help="Set a parameter or a generic."
)
@_source_option(
    "-I",
    "--include",
    "include_folders",
    type=common.PATH,
    multiple=True,
    metavar="DIR",
    help="Where to find `include files.",
)
@_source_option("-D", "--define", "macros", multiple=True, metavar="NAME[=VALUE]", help="Define a macro.")
@_port_option("--data", metavar="PORT,...", help="The data inputs, most significant first.")
@_port_option("--code", metavar="PORT,...", help="The stored outputs, most significant first.")
@_port_option("--address", metavar="PORT,...", help="The encoder's inputs that enter the check bits only.")
@_port_option("--word", metavar="PORT,...", help="The decoder's stored word, most significant first.")
@_port_option("--tie", "ties", multiple=True, metavar="PORT=VALUE", help="Hold an input, or PORT[HIGH:LOW].")
@_port_option(
    "--holds",
    type=click.Choice(["codeword", "check"]),
    help="What the output is.  [default: the codeword if it is wider than the data]",
)
@_port_option(
    "--correct",
    "corrects",
    type=click.IntRange(0),
    metavar="T",
    help="Bits that the decoder corrects.  [default: all that it can]",
)
@click.option("--drop-in", is_flag=True, help="Also write modules with the old names, ports and parameters.")
@_size_option(
    "--fpga",
    type=click.Choice(list(FAMILIES)),
    help="Compare in this family's LUTs.  [default: ice40 for --target lut4, xc7 for lut6]",
)
@_size_option(
    "--liberty", type=common.PATH, metavar="FILE", help="Compare in the cells of a .lib or .lib.gz."
)
@common.name_option
@common.folder_option
@common.force_option
@common.json_option
@common.timeout_option(prover.TIME_LIMIT)
@_size_option(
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
        checked = {"proof": result.proof.as_dict(), "comparison": result.sizes["encoder"]}
        checked |= {"decoder_comparison": result.sizes["decoder"]} if "decoder" in result.sizes else {}
        common.echo_json(facts | found | checked | {"files": list(map(str, result.paths))})
    else:
        lines = [*summary(design, facts), "", *_findings(result), "", *size_lines(result.sizes, result.flows)]
        lines += [*result.reproduced, str(result.proof)]
        click.echo("\n".join([*lines, *(f"wrote {path}" for path in result.paths)]))
    return int(not result.proof.passed)


def _findings(result: adoption.Adoption) -> list[str]:
    worst = [f"Worst difference: {each['summary']}, on {each['port']}." for each in result.differences[:1]]
    return [*mapping_lines(result.mapping), *(f"Warning: {each}" for each in result.warnings), *worst]


for _option in click_options(CATALOGUE.common_options):
    if isinstance(_option, click.Option):
        _option.hidden = _option.name in adoption.CHANGING_STORED_BITS
    adopt.params.append(_option)
