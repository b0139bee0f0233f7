"""Running a bench on a RAM's files, inside a module that sets its INIT_FILE."""

import json
from collections.abc import Awaitable, Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hdlgen.design.design import Design
from hdlgen.design.ports import ROLES
from hdlgen.emit.header import hex_word
from hdlgen.memory.ports import module_ports, ram_of
from hdlgen.verify.ram.bench import check_ram
from hdlgen.verify.ram.contents import Contents
from hdlgen.verify.runner import TIME_LIMIT, BenchResult, Job, run_bench
from hdlgen.verify.simulators import Simulator


def simulate_ram(
    design: Design,
    folder: Path,
    simulator: Simulator,
    seed: int,
    waves: bool = False,
    seconds: float = TIME_LIMIT,
) -> BenchResult:
    """Inferred storage is preloaded with the scoreboard's first words."""
    ram, image = ram_of(design), None
    with TemporaryDirectory(prefix="hdlgen") as scratch:
        if ram.inferred:
            image = Path(scratch, "image.hex")
            stored = Contents(design).first_words(range(ram.depth))
            image.write_text("".join(f"{hex_word(word, design.code.n)}\n" for word in stored))
        return run_ram_bench(design, folder, simulator, check_ram, (design, seed), image, waves, seconds)


def run_ram_bench(
    design: Design,
    folder: Path,
    simulator: Simulator,
    bench: Callable[..., Awaitable[Any]],
    arguments: Sequence[Any] = (),
    image: Path | None = None,
    waves: bool = False,
    seconds: float = TIME_LIMIT,
) -> BenchResult:
    """Awaits `bench(harness, *arguments)`. The harness has the RAM's ports, and the RAM as `ram`."""
    top = f"{design.module_name('ram')}_bench"
    with TemporaryDirectory(prefix="hdlgen") as scratch:
        harness = Path(scratch, f"{top}.v")
        harness.write_text(_harness(design, top, image), encoding="utf-8")
        sources = [harness, *(folder / f"{design.module_name(role)}.v" for role in ("ram", *ROLES))]
        return run_bench(Job(sources, top, bench, arguments, simulator, folder if waves else None), seconds)


def _harness(design: Design, top: str, image: Path | None) -> str:
    ports = module_ports(design)
    heads = [
        f"{'input' if p.is_input else 'output'} wire {f'[{p.width - 1}:0] ' * (p.width > 1)}{p.name}"
        for p in ports
    ]
    preload = f"#(.INIT_FILE({json.dumps(str(image.absolute()), ensure_ascii=False)})) " if image else ""
    connections = ", ".join(f".{port.name}({port.name})" for port in ports)
    instance = f"{design.module_name('ram')} {preload}ram ({connections});"
    return f"module {top} ({', '.join(heads)});\n  {instance}\nendmodule\n"
