"""Writes the top module of a harness, which joins modules by the names of their ports."""

import re
from pathlib import Path

HERE = Path(__file__).parent
CLOCK = {"clk_i": "clk", "rst_ni": "!reset", "rst_i": "reset"}


class Wiring:
    def __init__(self):
        self._sources = {path: path.read_text() for path in sorted(HERE.glob("*/*.sv"))}
        self._wires, self._driven, self._lines, self._files = {}, {"clk", "reset", "word"}, [], set()

    def _model(self, module, prefix="", parameters="", **pins):
        """An instance of one of our modules. A port goes to the wire of its name, or to that in `pins`."""
        for direction, top, port in self._ports(module):
            wire = pins.setdefault(port, port if port in ("clk", "reset", "word") else prefix + port)
            if direction == "output":
                self._wires.setdefault(wire, f"{top or 0} + 1")
                self._driven.add(wire)
        self._instance(f"{module} {parameters}", prefix + module, pins)

    def _probe(self, module, inside, zeroed):
        """The same, with each port for which `inside` gives a path joined to that wire of another instance.

        Yosys then drops a register's initial value, so `zeroed` names those that start at zero.
        """
        pins = {}
        for _, top, port in self._ports(module):
            if path := inside(port):
                pins[port] = f"\\{path} "
                start = ", init = 0" * (port in zeroed)
                self._lines.append(f"  (* hierconn{start} *) wire [{top or 0}:0] {pins[port]};\n")
        self._model(module, **pins)

    def _ports(self, module):
        """The direction, the top bit and the name of each."""
        pattern = re.compile(rf"^module {module} (?:#\(.*?\) )?\((.*?)^\);", re.M | re.S)
        ((path, header),) = ((p, m[1]) for p, text in self._sources.items() if (m := pattern.search(text)))
        self._files.add(path)
        lines = re.findall(r"^  (input|output) (?:\[(.*?):0\] )?([\w, ]+)", header, re.M)
        return [
            (direction, top, port) for direction, top, names in lines for port in re.findall(r"\w+", names)
        ]

    def _instance(self, module, name, pins):
        self._lines.append(f"  {module} u_{name} ({', '.join(f'.{p}({w})' for p, w in pins.items())});\n")

    def _top(self, neutral):
        """What nothing drives is a free input. A port that the options leave out has its neutral value."""
        wires = "".join(
            f"  {'' if wire in self._driven else '(* anyseq *) '}wire [{width} - 1:0] {wire};\n"
            for wire, width in self._wires.items()
        )
        absent = "".join(
            f"  wire [63:0] {w} = {value};\n" for w, value in neutral.items() if w not in self._wires
        )
        return f"""
module harness (input clk, any_reset);
  reg started = 0;
  reg [ADDRESS_BITS-1:0] any_word;
  always @(posedge clk) {{started, any_word}} <= {{1'b1, any_word}};
  wire reset = any_reset || !started;
  wire [ADDRESS_BITS-1:0] word = any_word < DEPTH ? any_word : 0;
{wires}{absent}{"".join(self._lines)}endmodule
"""


def packed(values, width):
    return f"{len(values) * width}'d{sum(value << i * width for i, value in enumerate(values))}"
