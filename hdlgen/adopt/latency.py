"""Warnings about where the new modules' registers differ from the old ones'."""

from collections.abc import Sequence

from hdlgen.design.design import Design
from hdlgen.design.ports import ROLES
from hdlgen.emit.drop_in.words import MOVED
from hdlgen.hdl.reading.module import OldModule


def latency_warnings(design: Design, modules: Sequence[OldModule]) -> list[str]:
    """`modules` are the old encoder and any decoder."""
    if design.drop_ins:
        return [f"{each.name}: {MOVED}" for each in design.drop_ins if each.schedule and each.schedule.moved]
    return [
        f"The old {module.name} has a latency of {cycles}, and the new {role} of {design.latency(role)}; "
        "add --drop-in to keep it, or choose one with --register."
        for role, module in zip(ROLES, modules, strict=False)
        if (cycles := max(module.timing.latency.values(), default=0)) not in (0, design.latency(role))
    ]
