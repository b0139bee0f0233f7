"""A RAM's cycles in simulation: for each bus transfer, and for a program on PicoRV32."""

import json
import re
import runpy
import shlex
from pathlib import Path
from typing import NamedTuple

import pythondata_cpu_picorv32
from commands import HDLGEN, run, simulate

from hdlgen.support.errors import ToolError

RAM = "hsiao -k 32 --depth 1024 --target lut4"
WORDS = 1024
NATIVE = "native"
BENCHES = Path(__file__).resolve().parent / "ram_benches"
EXAMPLE = BENCHES.parent.parent / "sim" / "picorv32"


class Periods(NamedTuple):
    """Cycles for each transfer, back to back."""

    full_write: float
    byte_write: float
    read: float


def generate(options: str, folder: Path) -> list[Path]:
    """The Verilog files of `ecc_ram`, in a new folder."""
    folder.mkdir()
    run(folder, *HDLGEN, "ram", *shlex.split(f"{RAM} {options} --name ecc -o ."))
    return sorted(folder.glob("*.v"))


def generate_for_cpu(port: str, options: str, folder: Path) -> None:
    """The systems of sim/picorv32 connect the error pins, which cost no cycle."""
    generate(f"{'' if port == NATIVE else f'--bus {port}'} --add error-pins {options}", folder)


def transfer_periods(bus: str, folder: Path) -> Periods:
    log = simulate(folder, f"-D{bus}", BENCHES / "transfers.v", *sorted(folder.glob("*.v")))
    return Periods(*map(float, re.findall(r"period (\S+)", log)))


def compile_program(folder: Path) -> Path:
    firmware = EXAMPLE / "firmware"
    sources = [firmware / "start.S", firmware / "console.c", firmware / "workload.c", BENCHES / "main.c"]
    flags = ["-march=rv32i", "-mabi=ilp32", "-O2", "-ffreestanding", "-nostdlib", f"-I{firmware}"]
    run(folder, "riscv64-unknown-elf-gcc", *flags, "-T", firmware / "link.ld", *sources, "-o", "program.elf")
    return folder / "program.elf"


def program_cycles(program: Path, port: str, folder: Path) -> int:
    """From the RAM that `generate_for_cpu` put in the folder."""
    run(folder, *HDLGEN, "image", "ecc.json", program, "--base", "0", "-o", "firmware.mem")
    stored_bits = json.loads((folder / "ecc.json").read_text())["n"]
    return _run_program(port, folder, stored_bits, sorted(folder.glob("*.v")))


def plain_program_cycles(program: Path, port: str, folder: Path) -> int:
    """From a RAM without ECC that answers in the next cycle, in a new folder."""
    folder.mkdir()
    run(folder, "riscv64-unknown-elf-objcopy", "-O", "binary", program, "program.bin")
    image = (folder / "program.bin").read_bytes().ljust(4 * WORDS, b"\0")
    words = (image[start : start + 4][::-1].hex() for start in range(0, len(image), 4))
    (folder / "firmware.mem").write_text("\n".join(words) + "\n")
    return _run_program(port, folder, 32, [BENCHES / "plain_ram.v"])


def _run_program(port: str, folder: Path, stored_bits: int, ram: list[Path]) -> int:
    system = (BENCHES if port == NATIVE else EXAMPLE) / f"system_{port}.v"
    cpu = Path(pythondata_cpu_picorv32.data_location, "picorv32.v")
    log = simulate(
        folder, f"-D{port}", f"-DSTORED_BITS={stored_bits}", EXAMPLE / "bench.v", system, *ram, cpu
    )
    check = runpy.run_path(str(EXAMPLE / "check.py"))
    figures: dict[str, int] = check["read_figures"](log)
    if figures.get("crc") != check["expected_crc"]() or not figures.get("halted"):
        raise ToolError(f"the program went wrong on the {port} port: {' '.join(log.split())}")
    return figures["cycles"]
