import json
import re
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

from hdlgen.algebra import words
from hdlgen.circuits.codec import modules
from hdlgen.design.model import Model, expected_outputs
from hdlgen.logic.evaluate import evaluate
from hdlgen.project.catalogue import make_design
from hdlgen.project.output import render, write_designs
from hdlgen.verify.simulation.simulators import find_verilator
from hdlgen.verify.simulation.stimuli import stimuli

ROOT = Path(__file__).parent.parent
RTL_OUT = ROOT / "rtl_out"


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    def refuses(self, pattern):
        assert self.status == 2, self
        assert self.err.count("\n") == 1 and self.err.startswith("error: "), self.err
        assert re.search(pattern, self.err), self.err
        return True


def design(family, name=None, **options):
    return make_design(family, options, name)


def write(design, folder):
    write_designs([(design, render(design))], folder)
    return folder / f"{design.name}.json"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def edit(path, old, new):
    text = path.read_text()
    changed = re.sub(old, new, text, count=1)
    assert changed != text
    path.write_text(changed)


def assert_netlists_match_model(design):
    """Up to 5000 of each group of `verify`'s vectors, without the cost of a simulator."""
    model = Model(design)
    for module in modules(design):
        for whole_group in stimuli(model, module.role, seed=1):
            group = whole_group.thinned(5000)
            inputs = {port: words.to_ints(batch) for port, batch in group.inputs.items()}
            expected = expected_outputs(model, module.role, group.inputs)
            controls = {port: [1] * group.coverage.applied for port in module.net.inputs}
            actual = evaluate(module.net, controls | inputs)
            wrong = [port for port, batch in expected.items() if actual[port] != words.to_ints(batch)]
            assert not wrong, (module.name, group.coverage.label, wrong)


def assert_lints_clean(*files):
    """The first file holds the top module."""
    verilator = find_verilator()
    # The script in front of Verilator's program takes three times as long as linting does.
    program = shutil.which("verilator_bin", path=verilator.program.parent) or verilator.program
    # The module that ends a LUT shares its codec's file.
    allowed = ["-Wno-DECLFILENAME"] * any("(* keep_hierarchy" in file.read_text() for file in files)
    for command in (
        [str(program), "--lint-only", "-Wall", *allowed, "--quiet"],
        ["iverilog", "-g2005", "-Wall", "-t", "null"],
    ):
        result = subprocess.run(
            [*command, *map(str, files)],
            env=verilator.environment(),
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert (result.returncode, result.stdout + result.stderr) == (0, "")
    assert slang_complaints(*files) == ""


def slang_complaints(*files):
    from pyslang import DiagnosticEngine, SourceManager, ast, syntax

    sources, compilation = SourceManager(), ast.Compilation()
    for file in files:
        compilation.addSyntaxTree(syntax.SyntaxTree.fromFile(str(file), sources))
    return DiagnosticEngine.reportAll(sources, compilation.getAllDiagnostics())


def simulate_inputs(path, inputs, outputs):
    """Icarus's values of the output ports, with no cocotb and no model in between."""
    steps = [dict(zip(inputs, values, strict=True)) for values in zip(*inputs.values(), strict=True)]
    shown = f'$display("{" %h" * len(outputs)}", {", ".join(f"dut.{port}" for port in outputs)});'
    bench = [f"module bench; {path.stem} dut (); initial begin"]
    for step in steps:
        bench += [*(f"force dut.{port} = 'h0{value:x};" for port, value in step.items()), "#1;", shown]
    path.with_name("bench.v").write_text("\n".join([*bench, "end endmodule"]))
    command = f"iverilog -o bench bench.v {path.name} && vvp bench"
    log = subprocess.check_output(command, shell=True, cwd=path.parent, text=True, timeout=60)
    return [dict(zip(outputs, (int(v, 16) for v in line.split()), strict=True)) for line in log.splitlines()]


def lut_inputs(net):
    """For each live LUT, the inputs, registers and LUTs that it reads. No gate may lie outside a LUT."""
    reads = {}
    for node in net.live_gates():
        if net.nodes[node].op.value != "register":
            operands = [bit >> 1 for bit in net.nodes[node].operands]
            reads[node] = set().union(*({n} if n in net.luts else reads.get(n, {n}) for n in operands))
    assert all(bit >> 1 in net.luts or bit >> 1 not in reads for bit in net.ends())
    return {node: inputs for node, inputs in reads.items() if node in net.luts}
