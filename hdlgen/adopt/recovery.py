"""From an encoder's gates to its code and its inversion constant."""

from dataclasses import dataclass, replace

from hdlgen.adopt.wiring import Wiring, describe
from hdlgen.algebra import gf2
from hdlgen.codes.family import MAX_DATA_BITS
from hdlgen.codes.general import from_generator
from hdlgen.codes.linear import LinearCode
from hdlgen.hdl.affine import Affine, NotAffine, Undecided, affine_form
from hdlgen.hdl.reader import Original
from hdlgen.logic.netlist import Netlist
from hdlgen.support.errors import InputError

_IF_CHECK_BITS = "if the output is the check bits alone, add --holds check"


@dataclass(frozen=True)
class Recovered:
    code: LinearCode
    codeword: Affine
    """What the original stores. With check bits alone, the data lies below them."""
    holds: str


def recover(
    original: Original, wiring: Wiring, net: Netlist, holds: str | None, corrects: int | None
) -> Recovered:
    k = len(wiring.data)
    if k > MAX_DATA_BITS:
        raise InputError(f"{original.top} has {k} data bits; the limit is {MAX_DATA_BITS}")
    form = _proved_form(original, wiring, net)
    images = gf2.transpose(form.rows, k)
    if dead := [pin for pin, image in zip(wiring.data, images, strict=True) if not image]:
        raise InputError(
            f"no output bit depends on {describe(original.circuit.inputs, dead)}; "
            "if those bits are spare, hold them with --tie 'PORT[HIGH:LOW]=0'"
        )
    units = tuple(1 << index for index in range(k))
    if holds is None and sorted(form.rows) == list(units):
        raise InputError("the output is a copy of the data; name the check bits too with --code")
    holds = holds or ("codeword" if len(form.rows) > k else "check")
    if holds == "check":
        form = Affine(units + form.rows, form.constant << k)
        layout = "The output is taken as the check bits alone, stored as {check, data}."
    else:
        _check_codeword(form, k)
        layout = "The output is taken as the whole codeword."
    code = from_generator(gf2.transpose(form.rows, k), len(form.rows), corrects)
    notes = [f"Adopted from the module {original.top}.", *wiring.notes, layout]
    if not code.systematic:
        notes.append(f"Not every data bit is stored as it is; {_IF_CHECK_BITS}.")
    if form.constant:
        notes.append(f"Every codeword is XORed with {form.constant:#x}.")
    return Recovered(replace(code, family="matrix", options={}, notes=(*notes, *code.notes)), form, holds)


def _proved_form(original: Original, wiring: Wiring, net: Netlist) -> Affine:
    outputs = original.circuit.outputs
    try:
        return affine_form(net)
    except NotAffine as fault:
        raise InputError(
            f"{original.top} is not affine: the values of {describe(outputs, [wiring.stored[fault.bit]])} "
            f"for the data 0x0, {fault.first:#x}, {fault.second:#x} and {fault.first ^ fault.second:#x} "
            "XOR to 1, and any XOR of data bits gives 0; "
            "check that --top is the encoder, and --tie any control bits"
        ) from None
    except Undecided as doubt:
        raise InputError(
            f"{describe(outputs, [wiring.stored[doubt.bit]])} of {original.top} could not be proved affine, "
            "though no word that was tried shows otherwise; write that bit with XORs"
        ) from None


def _check_codeword(form: Affine, k: int) -> None:
    if lost := gf2.null_space(form.rows, k):
        raise InputError(
            f"the data words 0x0 and {lost[0]:#x} give the same output, unlike codewords; {_IF_CHECK_BITS}"
        )
    codewords = gf2.Basis(gf2.transpose(form.rows, k))
    for position in range(len(form.rows)):
        if 1 << position in codewords:
            raise InputError(f"an error in bit {position} of the output is never seen; {_IF_CHECK_BITS}")
