"""Adding the drop-ins to an adopted design."""

from collections.abc import Sequence
from dataclasses import replace

from hdlgen.adopt.decoder import OldDecoder
from hdlgen.adopt.matching.description import encoder_behaviour
from hdlgen.adopt.recovery import Recovered
from hdlgen.design.design import Design
from hdlgen.design.drop_in import RULES, DropIn
from hdlgen.design.ports import ROLES
from hdlgen.hdl.behaviour import Behaviour
from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.reading.module import OldModule, Parameter
from hdlgen.hdl.registers.retiming import schedule_of
from hdlgen.support.errors import InputError


def with_drop_ins(
    design: Design, encoder: Recovered, decoder: OldDecoder | None, parameters: Sequence[str], seconds: float
) -> Design:
    """`parameters` are those of --param."""
    modules = [encoder.module, *([decoder.module] if decoder else [])]
    for module in modules:
        for port, reason in module.timing.left_out.items():
            raise InputError(
                f"a drop-in cannot keep {module.name}.{port}: {reason}; "
                "adopt the module inside it that has the codec alone, or leave out --drop-in"
            )
    whole = encoder.module.whole
    if len({module.name for module in modules}) < len(modules) and not whole:
        raise InputError(
            f"{modules[0].name} encodes and decodes on the same outputs, which a drop-in cannot do; "
            "adopt the modules inside it, or leave out --drop-in"
        )
    behaviours = [encoder_behaviour(encoder.module, encoder.wiring, design, seconds)]
    behaviours += [decoder.behaviour(seconds)] if decoder else []
    rules = {name: getattr(design.codec, name) for name in RULES}
    if whole:
        found = [replace(_drop_in("decoder", whole, behaviours[1], parameters), encoding=behaviours[0])]
    else:
        found = [_drop_in(*each, parameters) for each in zip(ROLES, modules, behaviours, strict=False)]
    drop_ins = tuple(replace(each, rules=rules) for each in found)
    return replace(_out_of_the_way(design, [module.name for module in modules]), drop_ins=drop_ins)


def _drop_in(role: str, module: OldModule, behaviour: Behaviour, given: Sequence[str]) -> DropIn:
    try:
        schedule = schedule_of(module)
    except Unsupported as error:
        raise InputError(
            f"a drop-in cannot keep the registers of {module.name}: {error}; "
            "adopt the logic inside it, or leave out --drop-in"
        ) from None
    header = module.header
    fold = str.lower if header.language == "vhdl" else str
    named = {fold(pair.partition("=")[0].strip()) for pair in given}
    is_set = {
        p.name: bool(named & {fold(p.name), fold(f"{header.name}.{p.name}")}) for p in header.parameters
    }
    parameters = tuple(_parameter(each, is_set[each.name], header.language) for each in header.parameters)
    settings = {p.name: p.value for p in parameters if p.follows or p.default != p.value}
    return DropIn(role, replace(header, parameters=parameters), behaviour, _view(module), settings, schedule)


def _parameter(parameter: Parameter, is_set: bool, language: str) -> Parameter:
    """One that was set keeps its default, so that an instance which relied on that default fails.

    Any other took its value from those, which cannot change.
    """
    if is_set and (parameter.default or language == "vhdl"):
        return parameter
    return replace(parameter, default=parameter.value, follows="")


def _view(module: OldModule) -> tuple[str, ...]:
    settles = module.timing.settled > 0 and not module.timing.clock
    return ("It takes the old flip-flops as the constants that they settle to.",) * settles + tuple(
        f"It stands for the old sources with {name} {'defined' if is_defined else 'undefined'}."
        for name, is_defined in module.view.macros.items()
    )


def _out_of_the_way(design: Design, old_names: Sequence[str]) -> Design:
    """The old names go to the drop-ins, so a module with the standard ports that has one takes another."""
    taken, renames = set(map(str.lower, old_names)), design.files.renames
    for role in ROLES:
        if design.module_name(role).lower() in taken:
            usual = f"{design.name}_{role[:3]}"
            renames[role] = f"{usual}_standard" if usual.lower() in taken else usual
    if renames == design.files.renames:
        return design
    return replace(design, files=replace(design.files, rename=tuple(map("=".join, renames.items()))))
