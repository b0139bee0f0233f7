"""LiteDRAM's crossbar, controller and DDR3 model as Verilog: python dram.py build/ecc.json build/dram.v"""

import json
import sys
from pathlib import Path

BANKS, COLUMNS, BURST = 8, 1024, 8
ROW_WORDS = COLUMNS // BURST
CLOCK_HZ = 100e6


def place(address: int) -> tuple[str, int]:
    """The model's array that holds a port word, and the index in it. LiteDRAM maps row, bank, column."""
    row_and_bank, column = divmod(address, ROW_WORDS)
    row, bank = divmod(row_and_bank, BANKS)
    return f"bank{bank}", row * ROW_WORDS + column


def verilog(data_pins: int, address_bits: int) -> str:
    """The module `dram`, with two native ports: `ecc_*`, and `bare_*` to compare rates with."""
    # Deferred, since the bench needs only `place`.
    from litedram.core.controller import LiteDRAMController
    from litedram.core.crossbar import LiteDRAMCrossbar
    from litedram.modules import MT41K64M16
    from litedram.phy.model import BankModel, SDRAMPHYModel
    from litex.gen.fhdl.verilog import convert
    from migen import ClockDomain, Memory, Module

    class Chips(MT41K64M16):
        """The real timing, with only as many rows as are used."""

        nbanks, ncols = BANKS, COLUMNS
        nrows = 2**address_bits // (BANKS * ROW_WORDS)

    chips = Chips(CLOCK_HZ, "1:4")
    chips.geom_settings.addressbits = 13  # commands use A10, however few rows there are
    top = Module()
    top.clock_domains.cd_sys = ClockDomain("sys")
    top.submodules.phy = phy = SDRAMPHYModel(chips, data_width=data_pins, clk_freq=CLOCK_HZ, we_granularity=0)
    top.submodules.controller = controller = LiteDRAMController(
        phy.settings, chips.geom_settings, chips.timing_settings, CLOCK_HZ
    )
    top.submodules.crossbar = crossbar = LiteDRAMCrossbar(controller.interface)
    top.comb += controller.dfi.connect(phy.dfi)

    banks = [module for _, module in phy._submodules if isinstance(module, BankModel)]
    for number, bank in enumerate(banks):
        (array,) = (special for special in bank._fragment.specials if isinstance(special, Memory))
        array.name_override = f"bank{number}"

    refreshing = controller.refresher.cmd.valid
    refreshing.name_override = "refreshing"
    pins = {top.cd_sys.clk, top.cd_sys.rst, refreshing}
    for name in ("ecc", "bare"):
        port = crossbar.get_port()
        for channel, fields in {"cmd": "we addr", "wdata": "data we", "rdata": "data"}.items():
            for field in ("valid", "ready", *fields.split()):
                pin = getattr(getattr(port, channel), field)
                pin.name_override = f"{name}_{channel}_{field}"
                pins.add(pin)
    return convert(top, pins, name="dram", regular_comb=False).main_source


def main(manifest: str, output: str) -> None:
    design = json.loads(Path(manifest).read_text())
    if "mem_req_wmask_o" in Path(manifest).with_name(f"{design['name']}_ram.v").read_text():
        print(
            "error: the adapter writes whole words; use --interleave in place of --granule", file=sys.stderr
        )
        sys.exit(2)
    depth = design["options"]["depth"]
    data_pins = 8 * -(-design["n"] // (8 * BURST))  # whole byte lanes
    ram_address_bits = (depth - 1).bit_length()
    # The upper half is the bare port's, and each half has at least one row in every bank.
    address_bits = 1 + max(ram_address_bits, (BANKS * ROW_WORDS - 1).bit_length())
    sizes = {
        "DATA_BITS": design["k"],
        "CODE_BITS": design["n"],
        "RAM_ADDR_BITS": ram_address_bits,
        "PORT_BITS": data_pins * BURST,
        "PORT_ADDR_BITS": address_bits,
    }
    defines = "".join(f"`define {name} {value}\n" for name, value in sizes.items())
    Path(output).write_text(defines + verilog(data_pins, address_bits))


if __name__ == "__main__":
    main(*sys.argv[1:])
