"""A module through Yosys's own flow for an FPGA family."""

import json
from collections.abc import Mapping
from graphlib import TopologicalSorter
from typing import Any, NamedTuple

from hdlgen.support.yosys import run_yosys


class Family(NamedTuple):
    """A Yosys flow, and how the names of its cells begin."""

    flow: str
    luts: tuple[str, ...]
    flip_flops: tuple[str, ...]
    block_rams: tuple[str, ...]


# Without -nowidelut, multiplexers between the LUTs would hide a part of the cost.
FAMILIES = {
    "ice40": Family("synth_ice40", ("SB_LUT4",), ("SB_DFF",), ("SB_RAM",)),
    "ecp5": Family("synth_ecp5 -nowidelut", ("LUT4",), ("TRELLIS_FF",), ("DP16", "PDPW16")),
    "xc7": Family("synth_xilinx -flatten -nowidelut -noiopad -noclkbuf", ("LUT", "INV"), ("FD",), ("RAMB",)),
}
FAMILY_OF_TARGET = {"lut4": "ice40", "lut6": "xc7"}


def fpga_netlist(sources: Mapping[str, str], top: str, family: Family, seconds: float) -> str:
    """Yosys's JSON. `top` and the files' names go into the script, so they must be checked names."""
    script = [
        *(f"read_verilog -sv {name}" for name in sources),
        f"{family.flow} -top {top}",
        # Modules that were kept apart during synthesis count too.
        "setattr -mod -unset keep_hierarchy",
        "setattr -unset keep_hierarchy",
        "flatten",
        "delete t:$scopeinfo",
        f"hierarchy -top {top}",
        "write_json netlist.json",
    ]
    return run_yosys(script, sources, ["netlist.json"], seconds=seconds)["netlist.json"]


def fpga_size(verilog: str, top: str, name: str, seconds: float) -> dict[str, Any]:
    """The LUTs, the most of them on a path between ports and registers, and the other cells by type."""
    family = FAMILIES[name]
    module = json.loads(fpga_netlist({"design.v": verilog}, top, family, seconds))["modules"][top]
    kinds = [cell["type"] for cell in module["cells"].values()]
    other = [kind for kind in kinds if not kind.startswith(family.luts + family.flip_flops)]
    return {
        "family": name,
        "count": sum(kind.startswith(family.luts) for kind in kinds),
        "depth": _lut_levels(module, family),
        "flip_flops": sum(kind.startswith(family.flip_flops) for kind in kinds),
        "other": {kind: other.count(kind) for kind in sorted(set(other))},
    }


def _lut_levels(module: Mapping[str, Any], family: Family) -> int:
    operands: dict[int, list[int]] = {}
    ends_a_lut = set()
    for cell in module["cells"].values():
        if not cell["type"].startswith(family.flip_flops + family.block_rams):
            wires: dict[str, list[int]] = {"input": [], "output": []}
            for pin, bits in cell["connections"].items():
                wires[cell["port_directions"][pin]] += bits
            operands |= dict.fromkeys(wires["output"], wires["input"])
            ends_a_lut.update(wires["output"] * cell["type"].startswith(family.luts))
    levels: dict[int, int] = {}
    for wire in TopologicalSorter(operands).static_order():
        levels[wire] = max((levels[each] for each in operands.get(wire, ())), default=0) + (
            wire in ends_a_lut
        )
    return max(levels.values(), default=0)
