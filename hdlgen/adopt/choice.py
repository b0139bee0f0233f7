"""Which of the sources' modules are the encoder and the decoder, when the user does not say."""

import re
from collections.abc import Callable, Mapping, Sequence

from hdlgen.adopt.halves import halves
from hdlgen.adopt.matching.decoder_inputs import possible_layouts
from hdlgen.adopt.recovery import Recovered
from hdlgen.adopt.wiring import looks_linear
from hdlgen.hdl.reader import module_names
from hdlgen.hdl.reading.module import OldModule
from hdlgen.hdl.sources import Sources
from hdlgen.support.errors import InputError

_MOST_CANDIDATES = 6
_MOST_NAMES = 8
_ENCODER = re.compile(r"enc|gen", re.IGNORECASE)
_DECODER = re.compile(r"dec(?!ded)|cor|check|chk", re.IGNORECASE)
_BENCH = re.compile(r"^tb|tb$|test|bench", re.IGNORECASE)
_COMMENT = re.compile(r"//[^\n]*|--[^\n]*|/\*.*?\*/", re.DOTALL)

Read = Callable[[Mapping[str, str]], list[OldModule]]
"""From the names of modules, each by the flag that chose it."""
Recover = Callable[[OldModule], Recovered]
Choice = tuple[Recovered, OldModule | None]
"""The encoder and any decoder."""


def choose_modules(
    sources: Sources,
    top: str | None,
    decoder: str | None,
    read: Read,
    recover: Recover,
    *,
    whole: bool,
    knows_outputs: bool,
) -> Choice:
    """With --top alone no decoder is looked for, since that would change the syndrome.

    That holds for a decoder inside the encoder's module too, unless the `whole` module is asked for.
    """
    names = [name for name in module_names(sources) if name != decoder and not name.startswith("`")]
    if top is None and len(names) <= 1:
        top = names[0] if names else decoder
    named_decoder = {"--decoder": decoder} if decoder else {}
    if top is not None:
        modules = read({"--top": top} | named_decoder)
        return _named(modules[0], modules[-1] if decoder else None, recover, whole, knows_outputs)
    candidates = _candidates(sources, names)
    if not 0 < len(candidates) <= _MOST_CANDIDATES:
        raise _ambiguous(module_names(sources))
    modules = read({name: name for name in candidates} | named_decoder)
    if decoder:
        return _encoder(modules[:-1], recover, names), modules[-1]
    if whole and (both := _may_hold_both(sources, modules)) and (found := _split(both, recover)):
        return found
    encoder = _encoder(modules, recover, names)
    return encoder, _decoder(sources, [each for each in modules if each is not encoder.module], encoder)


def _named(
    top: OldModule, decoder: OldModule | None, recover: Recover, whole: bool, knows_outputs: bool
) -> Choice:
    if decoder and (decoder.name, decoder.tied) != (top.name, top.tied):
        return recover(top), decoder
    # Any decoder now shares the encoder's module.
    if decoder or whole:
        return _split(top, recover) or (recover(top), decoder)
    # It is not wanted, but its outputs must not pass for the encoder's.
    if not knows_outputs and (found := _split(top, recover)):
        return found[0], None
    return recover(top), None


def _may_hold_both(sources: Sources, modules: Sequence[OldModule]) -> OldModule | None:
    """The one module around all others, unless the encoder has a module of its own."""
    outermost = [module for module in modules if not _is_instantiated(sources, module.name)]
    has_own_encoder = any(_ENCODER.search(module.name) and looks_linear(module) for module in modules)
    return outermost[0] if len(outermost) == 1 and not has_own_encoder else None


def _split(module: OldModule, recover: Recover) -> Choice | None:
    if not (parts := halves(module)):
        return None
    encoder = recover(parts[0])
    return (encoder, parts[1]) if _fits(parts[1], encoder) else None


def _fits(decoder: OldModule, encoder: Recovered) -> bool:
    """Whether its inputs can take the stored word. How well it then works is for later."""
    return any(possible_layouts(decoder, encoder.code, encoder.marks))


def _candidates(sources: Sources, names: Sequence[str]) -> list[str]:
    """Names only narrow the field among many modules. Behaviour decides."""
    names = [name for name in names if not _BENCH.search(name)] or list(names)
    named = [name for name in names if _ENCODER.search(name) or _DECODER.search(name)]
    has_both = any(map(_ENCODER.search, named)) and any(map(_DECODER.search, named))
    return named if has_both and len(named) > 1 else list(names)


def _encoder(modules: list[OldModule], recover: Recover, names: list[str]) -> Recovered:
    found, refusals = [], {}
    for module in [m for m in modules if looks_linear(m) or _ENCODER.search(m.name)] or modules:
        try:
            found.append(recover(module))
        except InputError as refusal:
            refusals[module.name] = refusal
    likely = [module.name for module in modules if _ENCODER.search(module.name)]
    if len(likely) == 1 and likely[0] in refusals:
        raise refusals[likely[0]]
    found = [each for each in found if each.module.name in likely] or found
    if len(found) > 1:
        # A module that gives only the syndrome looks like the encoder of a longer code.
        found = [each for each in found if each.code.k not in {other.code.n for other in found}]
    if not found and len(refusals) <= 2:
        raise InputError(
            " | ".join(f"as the encoder, {name} is refused: {why}" for name, why in refusals.items())
        )
    if len(found) != 1:
        raise _ambiguous(names)
    return found[0]


def _decoder(sources: Sources, modules: list[OldModule], encoder: Recovered) -> OldModule | None:
    fitting = [module.name for module in modules if _fits(module, encoder)]
    likely = [module.name for module in modules if _DECODER.search(module.name)]
    names = [name for name in fitting if name in likely] or fitting or likely
    names = [name for name in names if not _is_instantiated(sources, name)] or names
    if len(names) > 1:
        raise InputError(f"each of {', '.join(names)} could be the decoder; name one with --decoder")
    return next((module for module in modules if module.name in names), None)


def _is_instantiated(sources: Sources, name: str) -> bool:
    code = _COMMENT.sub(" ", "\n".join((sources.texts | sources.vhdl).values()))
    return bool(re.search(rf"(?<!module )\b{re.escape(name)}\s+(#|\w+\s*\(|(generic|port)\s+map)", code))


def _ambiguous(names: Sequence[str]) -> InputError:
    listed = ", ".join(names[:_MOST_NAMES]) + ", ..." * (len(names) > _MOST_NAMES)
    return InputError(
        f"the files hold the modules {listed}; name the encoder with --top, and any decoder with --decoder"
    )
