"""Stuck-at faults found the slow way: each wire is forced in Icarus, on every word of a list."""

import re
import subprocess
from itertools import combinations

from hdlgen.design.ports import word_ports

CELLS = "/usr/share/qflow/tech/osu018/osu018_stdcells"
FLOWS = {
    "gates": "synth -flatten -top {top}; abc -g AND,NAND,OR,NOR,XOR,XNOR,ANDNOT,ORNOT",
    "simple": "synth -flatten -top {top}; abc -g NAND",
    "cells": f"synth -flatten -top {{top}}; dfflibmap -liberty {CELLS}.lib; abc -liberty {CELLS}.lib",
    "xilinx": "synth_xilinx -flatten -top {top}",
    "ice40": "synth_ice40 -top {top}",
    "unchanged": "proc; techmap; opt_expr; splitnets",
}


def synthesise(source, flow):
    """The netlist's file. Each of its gates drives one wire with a plain name."""
    top, netlist = source.stem, source.with_suffix(f".{flow}.vg")
    hide = "opt_clean -purge; rename -hide w:*; splitnets; rename -enumerate -pattern n%"
    script = f"read_verilog {source.name}; {FLOWS[flow].format(top=top)}; {hide}"
    command = ["yosys", "-q", "-p", f"{script}; write_verilog -noattr {netlist.name}"]
    subprocess.run(command, cwd=source.parent, check=True, capture_output=True, timeout=300)
    return netlist


def forced_outputs(design, role, files, faults, words):
    """For no fault and then for each (wire, value), the outputs for each word. Words are dicts of ports."""
    ports, folder = word_ports(design, role), files[0].parent
    inputs = [port for port in ports if port.is_input]
    outputs = [port for port in ports if not port.is_input]
    packed = ["".join(f"{word.get(port.name, 0):0{port.width}b}" for port in inputs) for word in words]
    (folder / "words.txt").write_text("\n".join(packed) + "\n")
    pins = [f".{port.name}({port.name})" for port in ports]
    step = "#1;"
    if latency := design.latency(role):
        pins += [
            ".clk_i(clock)",
            ".rst_ni(1'b1)",
            ".valid_i(1'b1)",
            *[".stall_i(1'b0)"] * design.timing.stall,
        ]
        step = f"repeat ({latency}) begin #1 clock = 1; #1 clock = 0; end #1;"
    bench = [
        "module bench; reg clock = 0; integer i;",
        *(f"{'reg' if port.is_input else 'wire'} [{port.width - 1}:0] {port.name};" for port in ports),
        f"reg [{len(packed[0]) - 1}:0] words [0:{len(words) - 1}];",
        f"{design.module_name(role)} dut ({', '.join(pins)});",
        f"task sweep; for (i = 0; i < {len(words)}; i = i + 1) begin",
        f"{{{', '.join(port.name for port in inputs)}}} = words[i]; {step}",
        f'$display("{" %h" * len(outputs)}", {", ".join(port.name for port in outputs)}); end endtask',
        'initial begin $readmemb("words.txt", words); sweep;',
        *(f"force dut.{wire} = 1'b{value}; sweep; release dut.{wire};" for wire, value in faults),
        "end endmodule",
    ]
    (folder / "bench.v").write_text("\n".join(bench))
    subprocess.run(["iverilog", "-s", "bench", "-o", "bench", "bench.v", *files], cwd=folder, check=True)
    lines = subprocess.check_output(["vvp", "bench"], cwd=folder, text=True, timeout=600).splitlines()
    assert len(lines) == len(words) * (len(faults) + 1)
    names = [port.name for port in outputs]
    parsed = {line: dict(zip(names, (int(x, 16) for x in line.split()), strict=True)) for line in set(lines)}
    rows = [parsed[line] for line in lines]
    return [rows[start : start + len(words)] for start in range(0, len(rows), len(words))]


def errors_up_to(length, weight):
    return [
        sum(1 << bit for bit in bits) for w in range(weight + 1) for bits in combinations(range(length), w)
    ]


def is_plain(wire):
    return bool(re.fullmatch(r"\w+", wire))
