"""From an encoder's gates to its code and its inversion constant."""

from dataclasses import dataclass, replace
from random import Random

from hdlgen.adopt.exact.expansion import Expansion
from hdlgen.adopt.exact.fallback import Functions, functions_of
from hdlgen.adopt.exact.polynomials import Space, witness
from hdlgen.adopt.matching.pins import by_port, describe
from hdlgen.adopt.wiring import Wiring, netlist
from hdlgen.algebra import gf2
from hdlgen.codes.family import MAX_DATA_BITS
from hdlgen.codes.general import from_generator
from hdlgen.codes.linear import LinearCode
from hdlgen.hdl.affine import Affine, NotAffine, Undecided, affine_form
from hdlgen.hdl.reading.module import OldModule
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Netlist, node_of
from hdlgen.model.rules import Marks
from hdlgen.support.errors import InputError

_TRIAL_WORDS = 64
_IF_CHECK_BITS = "if the output is the check bits alone, add --holds check"


@dataclass(frozen=True)
class Recovered:
    module: OldModule
    wiring: Wiring
    code: LinearCode
    codeword: Affine
    """What is stored, for the data with any address above it. Lone check bits lie above the data."""
    holds: str
    warnings: list[str]

    @property
    def marks(self) -> Marks:
        patterns = gf2.transpose(self.codeword.rows, self.code.k + len(self.wiring.address))[self.code.k :]
        return Marks(self.codeword.constant, tuple(patterns))

    @property
    def shape(self) -> list[int]:
        """The widths of the ports that make up the stored word."""
        pins = self.wiring.stored + self.wiring.data * (self.holds == "check")
        return list(map(len, by_port(pins).values()))


def recover(
    module: OldModule, wiring: Wiring, holds: str | None, corrects: int | None, seconds: float
) -> Recovered:
    k = len(wiring.data)
    if k > MAX_DATA_BITS:
        raise InputError(f"{module.name} has {k} data bits; the limit is {MAX_DATA_BITS}")
    # Trial words come first: the proofs can take long on a module that is no encoder.
    undefined, random = netlist(module, wiring, undefined=True), Random(1)
    trials = [0, *(random.getrandbits(len(undefined.inputs["data"])) for _ in range(_TRIAL_WORDS))]
    _check_defined(module, wiring, undefined, trials)
    form = _proved_form(module, wiring, netlist(module, wiring), seconds)
    found = _functions(undefined, seconds)
    _check_defined(module, wiring, undefined, [witness(each, 0) for each in found.polynomials if each])
    if not found.exact:
        raise InputError(f"the outputs of {module.name} could not be proved free of x; raise --timeout")
    rows = tuple(row & (1 << k) - 1 for row in form.rows)
    if not any(rows):
        raise InputError(f"no output depends on the data in {module.name}; check --top, --tie and --data")
    if dead := [pin for pin, image in zip(wiring.data, gf2.transpose(rows, k), strict=True) if not image]:
        raise InputError(
            f"no output bit depends on {describe(module.net.inputs, dead)}; "
            "if those bits are spare, hold them with --tie 'PORT[HIGH:LOW]=0'"
        )
    units = tuple(1 << index for index in range(k))
    if holds is None and sorted(rows) == list(units):
        raise InputError("the output is a copy of the data; name the check bits too with --code")
    holds = holds or ("codeword" if len(rows) > k else "check")
    warnings = [*wiring.warnings, *_repeats(module, wiring, form)]
    if holds == "check":
        form, rows = Affine(units + form.rows, form.constant << k), units + rows
        layout = "The output is taken as the check bits alone, stored as {check, data}."
    else:
        _check_codeword(Affine(rows, 0), k)
        layout = "The output is taken as the whole codeword."
    code = from_generator(gf2.transpose(rows, k), len(rows), corrects)
    notes = [f"Adopted from the module {module.name}.", *wiring.notes, layout]
    if not code.systematic:
        notes.append(f"Not every data bit is stored as it is; {_IF_CHECK_BITS}.")
    if form.constant:
        notes.append(f"Every codeword is XORed with {form.constant:#x}.")
    code = replace(code, family="matrix", options={}, notes=(*notes, *code.notes))
    return Recovered(module, wiring, code, form, holds, warnings)


def _repeats(module: OldModule, wiring: Wiring, form: Affine) -> list[str]:
    first = {row: index for index, row in reversed(list(enumerate(form.rows)))}
    copies = {
        pin: wiring.stored[first[row]] for pin, row in zip(wiring.stored, form.rows, strict=True) if row
    }
    if not (copies := {pin: source for pin, source in copies.items() if pin != source}):
        return []
    later, earlier = (describe(module.net.outputs, list(pins)) for pins in (copies, copies.values()))
    count = "1 stored bit repeats another" if len(copies) == 1 else f"{len(copies)} stored bits repeat others"
    return [f"{count}: {later} and {earlier}. If the memory holds only one copy, name just that with --code."]


def _functions(net: Netlist, seconds: float) -> Functions:
    space = Space(0, len(net.inputs["data"]))
    inputs = {node_of(bit): space.free(index) for index, bit in enumerate(net.inputs["data"])}
    return functions_of(Expansion(net, space, inputs), net.outputs["stored"], [1], seconds)


def _check_defined(module: OldModule, wiring: Wiring, undefined: Netlist, words: list[int]) -> None:
    for word, bits in zip(
        words, evaluate(undefined, {"data": words})["stored"] if words else (), strict=True
    ):
        if bits:
            pins = describe(module.net.outputs, [wiring.stored[index] for index in gf2.ones(bits)])
            raise InputError(
                f"an x, a z, a latch or an undriven wire reaches {pins} of {module.name} for the data "
                f"{word:#x}; if those bits are not stored, name the others with --code"
            )


def _solved_form(net: Netlist, seconds: float, doubt: Undecided) -> Affine:
    found = _functions(net, seconds)
    for bit, polynomial in enumerate(found.polynomials):
        if term := min((term for term in polynomial if term & term - 1), key=int.bit_count, default=0):
            affine_form(net, [term])
            raise Undecided(bit)
    if not found.exact:
        raise doubt
    constant = gf2.mask(bit for bit, polynomial in enumerate(found.polynomials) if 0 in polynomial)
    return Affine(tuple(map(sum, found.polynomials)), constant)


def _proved_form(module: OldModule, wiring: Wiring, net: Netlist, seconds: float) -> Affine:
    outputs = module.net.outputs
    try:
        try:
            return affine_form(net)
        except Undecided as doubt:
            return _solved_form(net, seconds, doubt)
    except NotAffine as fault:
        raise InputError(
            f"{module.name} is not affine: the values of {describe(outputs, [wiring.stored[fault.bit]])} "
            f"for the data 0x0, {fault.first:#x}, {fault.second:#x} and {fault.first ^ fault.second:#x} "
            "XOR to 1, and any XOR of data bits gives 0; "
            "check that --top is the encoder, and --tie any control bits"
        ) from None
    except Undecided as doubt:
        raise InputError(
            f"{describe(outputs, [wiring.stored[doubt.bit]])} of {module.name} could not be proved affine, "
            "though no word that was tried shows otherwise; raise --timeout, or write that bit with XORs"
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
