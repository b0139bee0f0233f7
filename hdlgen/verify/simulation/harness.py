"""Running a bench on a wrapper's files, inside a module that sets its parameters."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from hdlgen.design.block import Bench
from hdlgen.design.design import Design
from hdlgen.design.port import Port
from hdlgen.design.ports import ROLES
from hdlgen.verify.simulation.runner import TIME_LIMIT, BenchResult, Job, run_bench
from hdlgen.verify.simulation.simulators import Simulator


def run_wrapper_bench(
    design: Design,
    folder: Path,
    simulator: Simulator,
    bench: Bench,
    waves: bool = False,
    seconds: float = TIME_LIMIT,
) -> BenchResult:
    """The bench gets a harness with the wrapper's ports, and the wrapper itself as `block`."""
    assert design.wrapper is not None
    module = design.module_name(design.wrapper.role)
    with TemporaryDirectory(prefix="hdlgen") as scratch:
        paths = {name: Path(scratch, f"{name}.txt").absolute() for name in bench.files}
        for name, path in paths.items():
            path.write_text(bench.files[name])
        harness = Path(scratch, f"{module}_bench.v")
        harness.write_text(_harness(module, design.wrapper.ports(design), paths), encoding="utf-8")
        sources = [harness, *(folder / f"{name}.v" for name in (module, *map(design.module_name, ROLES)))]
        job = Job(sources, harness.stem, bench.run, bench.arguments, simulator, folder if waves else None)
        return run_bench(job, seconds)


def _harness(module: str, ports: Sequence[Port], paths: Mapping[str, Path]) -> str:
    heads = [
        f"{'input' if p.is_input else 'output'} wire {f'[{p.width - 1}:0] ' * (p.width > 1)}{p.name}"
        for p in ports
    ]
    values = ", ".join(
        f".{name}({json.dumps(str(path), ensure_ascii=False)})" for name, path in paths.items()
    )
    connections = ", ".join(f".{port.name}({port.name})" for port in ports)
    instance = f"{module} {f'#({values}) ' * bool(values)}block ({connections});"
    return f"module {module}_bench ({', '.join(heads)});\n  {instance}\nendmodule\n"
