"""The Verilog of a block, and of what it is compared with. Each function fills a folder that exists."""

import re
import shlex
from pathlib import Path

from amaranth.back import verilog
from amaranth.hdl import ClockDomain, Module, Signal
from amaranth.lib.fifo import AsyncFIFO, SyncFIFOBuffered
from commands import HDLGEN, run

DATA_BITS, STORED_BITS, DEPTH = 32, 39, 512
DESIGN = f"hsiao -k {DATA_BITS} --depth {DEPTH} --target lut4"
BENCHES = Path(__file__).resolve().parent / "block_benches"


def with_ecc(command: str, options: str, folder: Path) -> list[Path]:
    """The block's file, and then its codec's."""
    run(folder, *HDLGEN, command, *shlex.split(f"{DESIGN} {options} --name ecc -o ."))
    return [folder / f"ecc_{part}.v" for part in (command, "enc", "dec")]


def without_ecc(block: Path, folder: Path) -> list[Path]:
    """The same RTL with wires for a codec, and with its arrays of codewords narrowed to the data."""
    array = rf"(reg +\[){STORED_BITS - 1}(:0\] +\w+ +\[0:)"
    narrowed = folder / "narrowed.v"
    narrowed.write_text(re.sub(array, rf"\g<1>{DATA_BITS - 1}\2", block.read_text()))
    return [narrowed, BENCHES / "wires.v"]


def bare_memory(folder: Path) -> list[Path]:
    return [BENCHES / "bare_memory.v"]


def sync_fifo(folder: Path) -> list[Path]:
    return _amaranth_fifo(SyncFIFOBuffered(width=DATA_BITS, depth=DEPTH), {"sync": ""}, folder)


def async_fifo(folder: Path) -> list[Path]:
    return _amaranth_fifo(AsyncFIFO(width=DATA_BITS, depth=DEPTH), {"write": "wr_", "read": "rd_"}, folder)


def _amaranth_fifo(fifo: SyncFIFOBuffered | AsyncFIFO, domains: dict[str, str], folder: Path) -> list[Path]:
    """Under the names of the generated FIFO's ports."""
    m = Module()
    m.submodules.fifo = fifo
    ports = {"wr_valid_i": fifo.w_en, "wr_ready_o": fifo.w_rdy, "wr_data_i": fifo.w_data}
    ports |= {"rd_valid_o": fifo.r_rdy, "rd_ready_i": fifo.r_en, "rd_data_o": fifo.r_data}
    for name, prefix in domains.items():
        m.domains += (domain := ClockDomain(name))
        running = Signal()
        m.d.comb += domain.rst.eq(~running)
        ports |= {f"{prefix}clk_i": domain.clk, f"{prefix}rst_ni": running}
    text = verilog.convert(
        m, name="ecc_fifo", ports=[(name, port, None) for name, port in ports.items()], emit_src=False
    )
    # As in the generated blocks. Otherwise synthesis adds logic for collisions that never happen.
    text = re.sub(r"reg \[\d+:0\] \w+ \[\d+:0\];", r"(* no_rw_check *) \g<0>", text)
    (folder / "plain.v").write_text(text)
    return [folder / "plain.v"]
