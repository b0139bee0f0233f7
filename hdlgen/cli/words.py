"""`encode` and `decode`: one word through the model, for debugging at the bench."""

import re
from pathlib import Path

import click

from hdlgen.algebra import gf2
from hdlgen.algebra.gf2 import hex_word
from hdlgen.cli import common
from hdlgen.design.design import Design
from hdlgen.design.model import Model
from hdlgen.project.catalogue import read_manifest
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown


def parse_hex(text: str) -> int:
    match = re.fullmatch(r"(?:0x|\d*'h)?([0-9a-f][0-9a-f_ ]*)u?l{0,2}", text.strip(), re.IGNORECASE)
    if not match:
        raise InputError(f"{shown(text)} is not a hex word; write it like 0xdeadbeef")
    return int(re.sub("[_ ]", "", match[1]), 16)


_address_option = common.number_option(
    "--address",
    "N",
    0,
    2**64 - 1,
    "The value of addr_i, in decimal or as 0x...: in a RAM or an image, the word's index.",
)
_width_option = click.option("--width", type=int, metavar="N", help="The value of width_i, in decimal.")


@click.command()
@common.manifest_argument
@click.argument("data")
@_address_option
@_width_option
@click.option("--poison", is_flag=True, help="Set poison_i.")
@common.json_option
def encode(
    manifest: Path, data: str, address: int | None, width: int | None, poison: bool, as_json: bool
) -> None:
    """Print the codeword of a hex data word."""
    design = _load(manifest, address)
    stored = Model(design).encode(parse_hex(data), address=address, poison=poison or None, width=width)
    word = hex_word(stored, design.code.n)
    if as_json:
        common.echo_json({"data": hex_word(parse_hex(data), design.code.k), "code": word})
    else:
        click.echo(f"0x{word}")


@click.command()
@common.manifest_argument
@click.argument("word")
@_address_option
@_width_option
@click.option("--detect-only", is_flag=True, help="Set detect_only_i.")
@click.option(
    "--erased",
    metavar="HEX",
    help="The value of dead_i or erased_i: a mask with one bit for each device or symbol. 8 marks number 3.",
)
@common.json_option
def decode(
    manifest: Path,
    word: str,
    address: int | None,
    width: int | None,
    detect_only: bool,
    erased: str | None,
    as_json: bool,
) -> None:
    """Print the decoder's outputs for a hex codeword."""
    design = _load(manifest, address)
    decoded = Model(design).decode(
        parse_hex(word),
        address=address,
        detect_only=detect_only or None,
        width=width,
        erased=None if erased is None else parse_hex(erased),
    )
    fields = {
        "data": hex_word(decoded.data, design.code.k),
        "syndrome": hex_word(decoded.syndrome, design.code.r),
        "corrected": decoded.corrected,
        "uncorrectable": decoded.uncorrectable,
        "error_bits": list(gf2.ones(decoded.error)),
    }
    if design.named_devices:
        fields["devices"] = list(gf2.ones(decoded.device))
    if as_json:
        common.echo_json(fields)
        return
    click.echo(f"data           0x{fields['data']}\nsyndrome       0x{fields['syndrome']}")
    click.echo(f"corrected      {decoded.corrected:d}\nuncorrectable  {decoded.uncorrectable:d}")
    if decoded.error:
        click.echo(f"error bits     {', '.join(map(str, fields['error_bits']))}")
    if decoded.device:
        click.echo(f"devices        {', '.join(map(str, fields['devices']))}")
    if erased is not None and (mask := parse_hex(erased)):
        click.echo("\n".join(_marked(design, mask)))


def _marked(design: Design, mask: int) -> list[str]:
    """An erased bit takes one check bit of its lane."""
    code, port = design.code, design.code.erasure_input
    assert port
    noun = ("device" if design.named_devices else "symbol") + "s" * (mask.bit_count() > 1)
    lines = [f"marked         {noun} {', '.join(map(str, gf2.ones(mask)))}"]
    bits = gf2.combine(port.masks, mask)
    lanes = zip(code.lanes, code.lane_positions, strict=True) if code.lanes else [(code, range(code.n))]
    left = min(lane.r - gf2.gather(bits, own).bit_count() for lane, own in lanes)
    where = " in a lane" * bool(code.lanes)
    if left == 0:
        lines.append(f"No checks are left{where}: a further error gives wrong data without a flag.")
    elif left < 0:
        lines.append(f"More are marked{where} than the checks can restore: any error is flagged.")
    return lines


def _load(manifest: Path, address: int | None) -> Design:
    design = read_manifest(manifest)
    bits = design.codec.address_bits
    if bits and (address is None or address >> bits):
        raise InputError(
            f"{design.name} has {bits} address bits in its checks; give the address with --address, 0 to "
            f"{(1 << bits) - 1:#x}: in a RAM or an image the word's index, not its byte address"
        )
    return design
