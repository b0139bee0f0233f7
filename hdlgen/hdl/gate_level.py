"""Reading RTL or a synthesised netlist cell by cell, with the names of its wires."""

import json
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.sources import Sources
from hdlgen.logic.stuck.circuit import (
    GATE,
    MOST_OPERANDS,
    REGISTER,
    Cell,
    Wire,
    as_one_cell,
    without_constants,
)
from hdlgen.logic.stuck.tables import AND, BUFFER, INVERTER, OR, XOR
from hdlgen.support.yosys import YosysRefusal, run_any_yosys

_PRIMITIVES = {
    "$_BUF_": ("A", BUFFER),
    "$_NOT_": ("A", INVERTER),
    "$_AND_": ("AB", AND),
    "$_OR_": ("AB", OR),
    "$_XOR_": ("AB", XOR),
    "$_NAND_": ("AB", AND ^ 15),
    "$_NOR_": ("AB", OR ^ 15),
    "$_XNOR_": ("AB", XOR ^ 15),
    "$_ANDNOT_": ("AB", 0b0010),
    "$_ORNOT_": ("AB", 0b1011),
    "$_MUX_": ("ABS", 0b11001010),
    "$_NMUX_": ("ABS", 0b00110101),
}
_FPGA_CELLS = {
    "+/xilinx/cells_sim.v": re.compile(r"^\s*(LUT[1-6](_2)?|FD[CPRS]E|[IO]BUF|INV)\b", re.MULTILINE),
    "+/ice40/cells_sim.v": re.compile(r"^\s*SB_(LUT4|DFF\w*)\b", re.MULTILINE),
}
# No optimisation: it would merge the very gates that are there twice for safety.
# The first buffers keep the named wires in the path.
_LOWER = ["insbuf", "proc -norom -noopt", "techmap", "dffunmap", "insbuf", "write_json gates.json"]
_PADS = ("IBUF", "OBUF", "BUFG")
"""They count with their ports."""
_CONSTANTS: dict[Wire, int] = {"0": 0, "1": 1}


@dataclass
class Cells:
    """A module with its hierarchy dissolved."""

    cells: dict[Wire, Cell] = field(default_factory=dict)
    names: dict[Wire, str] = field(default_factory=dict)
    inputs: dict[str, list[Wire]] = field(default_factory=dict)
    outputs: dict[str, list[Wire]] = field(default_factory=dict)


def read_cells(
    sources: Sources, top: str, liberty: str | None, *, synthesised: bool, seconds: float
) -> Cells:
    """`top` must be a checked identifier.

    In RTL every operator of two inputs is a gate, and inverters are free. In a synthesised netlist the gates
    are the library's cells and the assignments to named wires.
    """
    text = "\n".join(sources.texts.values())
    if liberty is None:
        script = [
            f"read_verilog -defer -nowb {path}" for path, own in _FPGA_CELLS.items() if own.search(text)
        ]
    else:
        script = ["read_liberty -ignore_miss_func -ignore_miss_dir -ignore_miss_data_latch cells.lib"]
    script += [f"read_verilog -sv -icells -overwrite -noblackbox {root}" for root in sources.roots]
    script += [f"hierarchy -check -top {top}", *_LOWER]
    files = sources.texts | {"cells.lib": liberty or ""}
    try:
        written = run_any_yosys(script, files, ["gates.json"], seconds=seconds)["gates.json"]
    except YosysRefusal as refusal:
        cause = sources.in_users_terms(re.sub(r"^Yosys failed: |ERROR: ", "", str(refusal))).rstrip(".")
        if missing := re.search(r"Module `\\?(.*?)' referenced in module", cause):
            cause = f"its cell {missing[1]} is in no file{' and not in the library' * bool(liberty)}"
        raise Unsupported(cause) from None
    modules, flat = json.loads(written)["modules"], Cells()
    _Dissolver(modules, flat).add(modules[top], "", in_library=False)
    for name, port in modules[top]["ports"].items():
        side = flat.inputs if port["direction"] == "input" else flat.outputs
        side[name] = [_wire("", bit) for bit in port["bits"]]
    return with_gates_marked(flat, synthesised=synthesised)


def _wire(path: str, bit: int | str) -> Wire:
    return bit if isinstance(bit, str) else (path, bit)


class _Dissolver:
    def __init__(self, modules: Mapping[str, Any], flat: Cells) -> None:
        self._modules, self._flat = modules, flat
        self._known: dict[str, dict[int, tuple[list[int], int]]] = {}

    def add(self, module: Mapping[str, Any], path: str, *, in_library: bool) -> bool:
        """Whether it holds a flip-flop."""
        if not in_library:
            self._name_wires(module, path)
        holds_state = False
        for name, cell in module["cells"].items():
            kind = cell["type"]
            pins = {pin: [_wire(path, bit) for bit in bits] for pin, bits in cell["connections"].items()}
            if kind in _PRIMITIVES:
                order, table = _PRIMITIVES[kind]
                self._drive(pins["Y"][0], Cell(tuple(pins[pin][0] for pin in order), table))
            elif kind.startswith(("$_DFF", "$_ALDFF")):
                self._drive(pins["Q"][0], Cell((pins["D"][0],), BUFFER, "" if in_library else REGISTER))
                holds_state = True
            elif kind in self._modules and "blackbox" not in self._modules[kind]["attributes"]:
                holds_state |= self._instance(kind, f"{path}{name}.", pins, in_library)
            elif not kind.startswith(("$spec", "$scopeinfo")):
                raise Unsupported(f"it holds {'a latch' if 'LATCH' in kind else f'a cell of type {kind}'}")
        return holds_state

    def _instance(self, kind: str, path: str, pins: Mapping[str, list[Wire]], in_library: bool) -> bool:
        module = self._modules[kind]
        is_cell = not module["attributes"].get("src", "").startswith("source_")
        tables = self._tables(kind) if is_cell else {}
        holds_state = not tables and self.add(module, path, in_library=in_library or is_cell)
        name_of_cell = module["attributes"].get("hdlname", kind).strip("\\")
        is_pad = name_of_cell in _PADS
        own = (REGISTER if holds_state else GATE) if is_cell and not (in_library or is_pad) else ""
        for name, port in module["ports"].items():
            for outer, bit in zip(pins.get(name, ()), port["bits"], strict=False):
                if port["direction"] == "input":
                    self._drive(_wire(path, bit), Cell((outer,), BUFFER))
                elif cell := tables.get(bit):
                    self._drive(
                        outer,
                        Cell(tuple(_wire(path, b) for b in cell[0]), cell[1], own, name_of_cell * bool(own)),
                    )
                elif port["direction"] == "output":
                    self._drive(outer, Cell((_wire(path, bit),), BUFFER, own, name_of_cell * bool(own)))
        return holds_state

    def _tables(self, kind: str) -> dict[int, tuple[list[int], int]]:
        """The inputs and the truth table of each output of a small combinational cell.

        Only a whole table shows that a LUT ignores its register's feedback while it is not stalled.
        """
        if kind not in self._known:
            inside, ports = Cells(), self._modules[kind]["ports"].values()
            holds_state = _Dissolver(self._modules, inside).add(self._modules[kind], "", in_library=True)
            inputs = {_wire("", b): b for port in ports if port["direction"] == "input" for b in port["bits"]}
            outputs = [bit for port in ports if port["direction"] == "output" for bit in port["bits"]]
            self._known[kind] = {}
            if not holds_state and len(inputs) <= MOST_OPERANDS:
                logic = without_constants(inside.cells, _CONSTANTS)
                for bit in outputs:
                    cell = as_one_cell(logic, _wire("", bit), inputs)
                    self._known[kind][bit] = [inputs[wire] for wire in cell.operands], cell.table
        return self._known[kind]

    def _drive(self, wire: Wire, cell: Cell) -> None:
        if wire in self._flat.cells or isinstance(wire, str):
            raise Unsupported(f"{self._flat.names.get(wire, 'a wire')} has two drivers")
        self._flat.cells[wire] = cell

    def _name_wires(self, module: Mapping[str, Any], path: str) -> None:
        for name, signal in module["netnames"].items():
            if signal["hide_name"]:
                continue
            bits, low = signal["bits"], signal.get("offset", 0)
            for index, bit in enumerate(bits[::-1] if signal.get("upto") else bits):
                suffix = f"[{low + index}]" * (len(bits) > 1 or low > 0)
                self._flat.names.setdefault(_wire(path, bit), path + name + suffix)


def with_gates_marked(flat: Cells, *, synthesised: bool) -> Cells:
    """A gate's fault is put on the named wire, if any, that it drives through buffers and inverters."""
    cells = without_constants(flat.cells, _CONSTANTS)
    readers: defaultdict[Wire, list[Wire | None]] = defaultdict(list)
    for wire, cell in cells.items():
        for operand in cell.operands:
            readers[operand].append(wire)
    for wires in flat.outputs.values():
        for wire in wires:
            readers[wire].append(None)

    def named_end(wire: Wire) -> Wire | None:
        chain = [wire]
        while len(readers[chain[-1]]) == 1 and (reader := readers[chain[-1]][0]) is not None:
            follower = cells[reader]
            if follower.kind or len(follower.operands) != 1 or reader in chain:
                break
            if synthesised and follower.table == INVERTER and any(each in flat.names for each in chain):
                break
            chain.append(reader)
        named = [each for each in chain if each in flat.names]
        return min(named, key=lambda each: flat.names[each].count("."), default=None)

    marked = {wire: replace(cell, kind="") for wire, cell in cells.items()}
    for wire, cell in cells.items():
        is_logic = len(cell.operands) > 1 or (synthesised and cell.operands and cell.table == INVERTER)
        if cell.kind or is_logic:
            end = named_end(wire)
            # A nameless multiplexer is the enable or the reset of a register.
            if end is not None or cell.kind or (not synthesised and len(cell.operands) == 2):
                place = wire if end is None else end
                kind = cell.kind or marked[place].kind or GATE
                marked[place] = replace(cells[place], kind=kind, library_name=cell.library_name)
    return replace(flat, cells=marked)
