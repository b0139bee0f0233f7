"""Reading the encoder and the decoder, each with the parameters and the ties that it has a name for."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.pins import tied_pins
from hdlgen.hdl.reader import check_top, parameter_values
from hdlgen.hdl.reading import verilog, vhdl
from hdlgen.hdl.reading.module import Control, OldModule
from hdlgen.hdl.reading.word_path import word_path
from hdlgen.hdl.sources import Sources
from hdlgen.hdl.vhdl.text import entity_names
from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import shown

_ROLES = {"--top": "encoder", "--decoder": "decoder"}
"""One module may be both, in two modes."""


def read_modules(
    sources: Sources,
    tops: Mapping[str, str],
    parameters: Sequence[str],
    ties: Sequence[str],
    seconds: float,
    controls: Sequence[Control] | None = None,
) -> list[OldModule]:
    """`tops` gives the name of each module by the flag that chose it, such as --top.

    Resets and enables are found from the structure, unless `controls` says which they are.
    """
    entities = {name.lower(): name for name in entity_names(sources)}
    names = [entities.get(top.lower(), top) for top in tops.values()]
    for flag, name in zip(tops, names, strict=True):
        check_top(sources, name, flag)
    readings, settings = [], _shared_out(sources, names, parameters)
    for name, values in zip(names, settings, strict=True):
        read = vhdl.read_entity if name.lower() in entities else verilog.read_module
        with _refusing(name):
            readings.append(read(sources, name, values, seconds))
    aliases = [(name, _ROLES.get(flag, name)) for flag, name in zip(tops, names, strict=True)]
    all_tied = tied_pins([original.circuit.inputs for original, _, _ in readings], ties, aliases)
    modules = []
    for (original, header, view), tied, values in zip(readings, all_tied, settings, strict=True):
        with _refusing(header.name):
            net, undefined, timing = word_path(original.circuit, tied, controls)
        module = OldModule(header, view, net, undefined, tied, timing, original)
        if header.language == "vhdl":
            module = vhdl.checked_by_simulation(module, sources, values, seconds)
        modules.append(module)
    return modules


@contextmanager
def _refusing(name: str) -> Iterator[None]:
    try:
        yield
    except Unsupported as error:
        remedy = "" if ";" in str(error) else "; name a module with the logic alone"
        raise InputError(f"cannot adopt {name}: {error}{remedy}") from None


def _shared_out(sources: Sources, tops: Sequence[str], parameters: Sequence[str]) -> list[dict[str, str]]:
    """For each module, the values of the parameters that it has. MODULE.NAME reaches that module only."""
    values: list[dict[str, str]] = [{} for _ in tops]
    if not parameters:
        return values
    entities = entity_names(sources)
    known = [
        (vhdl.generic_names if top in entities else verilog.parameter_names)(sources, top) for top in tops
    ]
    for pair in parameters:
        target, equals, value = map(str.strip, pair.partition("="))
        module, _, name = target.rpartition(".")
        if not (equals and value):
            parameter_values([pair])
        reached = False
        for top, names, own in zip(tops, known, values, strict=True):
            fold = str.lower if top in entities else str
            spellings = [name] if names is None else [each for each in names if fold(each) == fold(name)]
            if spellings and fold(module) in ("", fold(top)):
                if spellings[0] in own:
                    raise InputError(f"--param gives {name} twice; remove one")
                own[spellings[0]], reached = value, True
        if not reached:
            if not entities:
                parameter_values([f"{name}={value}"])
            settable = dict.fromkeys(each for names in known for each in names or ())
            if module:
                settable = {
                    f"{top}.{n}": None for top, names in zip(tops, known, strict=True) for n in names or ()
                }
            subject = f"{tops[0]} has no" if len(tops) == 1 else f"neither {' nor '.join(tops)} has a"
            remedy = suggest(target, settable) if settable else "leave it out"
            raise InputError(f"--param: {subject} parameter {shown(target)} that can be set; {remedy}")
    return values
