"""A directed bench in plain Verilog, written a statement at a time, that can force a decoder's gates."""

import json
import subprocess
from contextlib import contextmanager

from block_checks import sources
from helpers import write

FAULT_BIT = 8
_SETTLING = 40
_STREAM_MEMORY = """
reg [{top}:0] storage [0:{last}];
always @(posedge clk_i) begin
  mem_rsp_valid_i <= mem_req_valid_o && !mem_req_write_o;
  mem_rsp_rdata_i <= storage[mem_req_addr_o];
  if (mem_req_valid_o && mem_req_write_o) storage[mem_req_addr_o] <= mem_req_wdata_o;
end
"""


class Bench:
    def __init__(self, block, folder):
        self.block, self.folder = block, folder
        self.manifest = json.loads(write(block, folder).read_text())
        self.ports = {port.name: port for port in block.wrapper.ports(block)}
        self.storage = "storage" if "mem_req_valid_o" in self.ports else "dut.storage"
        self.steps = []

    def do(self, *statements):
        self.steps += statements

    def expect(self, value, wanted, why):
        self.do(f'if (({value}) !== {wanted}) $display("{why}: {value} is %h, not {wanted}", {value});')

    def run(self):
        """What went wrong."""
        (self.folder / "bench.v").write_text(self._verilog())
        command = ["iverilog", "-o", "bench", "bench.v", *sources(self.block, self.folder)]
        subprocess.run(command, cwd=self.folder, check=True, timeout=60)
        *lines, last = subprocess.check_output(
            ["vvp", "-n", "bench"], cwd=self.folder, text=True, timeout=60
        ).splitlines()
        assert last == "done", (lines, last)
        return lines

    def _verilog(self):
        lines = ["module bench;", "reg failed; reg [63:0] data, before;"]
        for name, port in self.ports.items():
            ready = int("ready" in name and name != "rd_ready_i")
            lines.append(
                f"reg [{port.width - 1}:0] {name} = {ready};"
                if port.is_input
                else f"wire [{port.width - 1}:0] {name};"
            )
        for half, clock in zip((5, 7), (name for name in self.ports if name.endswith("clk_i")), strict=False):
            lines.append(f"always #{half} {clock} = !{clock};")
        for pin in (name for name in self.ports if name.endswith("fault_o")):
            clock = self.clock(pin.removesuffix("fault_o") or "rd_")
            lines += [
                f"integer {pin}_pulses = 0;",
                f"always @(posedge {clock}) if ($time > 20) {pin}_pulses <= {pin}_pulses + {pin};",
            ]
        if self.storage == "storage":
            lines.append(
                _STREAM_MEMORY.format(top=self.block.code.n - 1, last=self.block.wrapper.options.depth - 1)
            )
        resets = " ".join(f"{name} = 1;" for name in self.ports if name.endswith("rst_ni"))
        connections = ", ".join(f".{name}({name})" for name in self.ports)
        return "\n".join(
            [
                *lines,
                f"{self.block.module_name(self.block.wrapper.role)} dut ({connections});",
                'initial begin #200000 $display("stuck"); $finish; end',
                f"initial begin #102 {resets} #400;",
                *self.steps,
                '$display("done"); $finish; end endmodule',
            ]
        )

    def clock(self, prefix):
        return f"{prefix}clk_i" if f"{prefix}clk_i" in self.ports else "clk_i"


class Side:
    """A decoder with its pins. An access leaves its outcome in `failed` and `data`."""

    def __init__(self, bench, prefix="", decoder="u_decoder"):
        self.bench, self.prefix, self.decoder = bench, prefix, decoder
        self.clock = bench.clock(prefix or "rd_")

    def has(self, port):
        return self.prefix + port in self.bench.ports

    def drive(self, **values):
        present = {self.prefix + port: value for port, value in values.items() if self.has(port)}
        self.bench.do(
            f"@(posedge {self.clock});", *(f"{port} <= {value};" for port, value in present.items())
        )

    def wait(self, cycles=_SETTLING):
        self.bench.do(f"repeat ({cycles}) @(posedge {self.clock});")

    def until(self, condition, clock=None):
        edge = f"@(posedge {clock or self.clock});"
        return f"{edge} while (({condition}) !== 1) {edge}"

    def offer(self, valid, ready, clock=None):
        return f"begin {valid} <= 1; {self.until(ready, clock)} {valid} <= 0; end"

    @contextmanager
    def forced(self, gate, value):
        self.bench.do(f"force dut.{self.decoder}.{gate} = {value};")
        yield
        self.bench.do(f"release dut.{self.decoder}.{gate};")

    def expect_pulses(self, test, why):
        """Since the last time. One X on the pin makes the count X."""
        count = f"{self.prefix}fault_o_pulses"
        self.wait()
        self.bench.expect(f"{count} {test}", 1, why)
        self.bench.do(f"#1 {count} = 0;")

    def expect(self, name, wanted, why):
        self.wait(3)
        self.bench.expect(f"{self.prefix}{name}_o", wanted, why)

    def enable_interrupt(self, on):
        self.drive(fault_irq_enable_i=on)

    def scrub(self, on):
        self.drive(scrub_enable_i=on)

    def clear_errors(self):
        self.drive(clear_i=31, uncorrectable_clear_i=1)
        self.drive(clear_i=0, uncorrectable_clear_i=0)

    def clear_fault(self):
        self.drive(fault_clear_i=1)
        self.drive(fault_clear_i=0)

    def read(self, address):
        self._access(address, None, 0)

    def write(self, address, data, enables=-1):
        self._access(address, data, enables)

    def _access(self, address, data, enables):
        p = self.prefix
        self.drive(
            req_addr_i=address, req_write_i=int(data is not None), req_wdata_i=data or 0, req_be_i=enables
        )
        self.bench.do(self.offer(f"{p}req_valid_i", f"{p}req_ready_o"))
        self._respond()

    def _respond(self):
        p = self.prefix
        self.bench.do(
            self.until(f"{p}rsp_valid_o"), f"failed = {p}rsp_uncorrectable_o; data = {p}rsp_rdata_o;"
        )
        self.bench.expect(f"failed && {p}rsp_corrected_o", 0, "both flags")


class WriterAndReader(Side):
    def write(self, address, data, enables=-1):
        clock, where = self.bench.clock("wr_"), f"wr_addr_i <= {address};" * self.has("wr_addr_i")
        self.bench.do(
            f"@(posedge {clock}); wr_data_i <= {data}; {where}", self.offer("wr_valid_i", "wr_ready_o", clock)
        )

    def read(self, address):
        self.drive(rd_addr_i=address)
        self.bench.do(self.offer("rd_valid_i", "rd_ready_o"))
        self._respond()


class Fifo(WriterAndReader):
    def pop(self):
        self.wait(1)
        self.bench.do(
            self.offer("rd_ready_i", "rd_valid_o"), "failed = rd_uncorrectable_o; data = rd_data_o;"
        )
        self.bench.expect("failed && rd_corrected_o", 0, "both flags")


class Bus(Side):
    """Registers are found through the manifest."""

    def expect(self, name, wanted, why):
        places = {"fault_seen": ("status", f"data[{FAULT_BIT}]"), "first_valid": ("status", "data[4]")}
        register, value = places.get(name, (name, "data"))
        if self.has(f"{name}_o"):
            super().expect(name, wanted, why)
        else:
            self._register(register)
            self.bench.expect(value, wanted, f"{why}, {name}")

    def enable_interrupt(self, on):
        self._register("irq_enable", on << FAULT_BIT)

    def scrub(self, on):
        self._register("control", on)

    def clear_errors(self):
        self._register("status", 0xFF)
        self._register("status", 1 << FAULT_BIT, 0b1101)  # without its strobe

    def clear_fault(self):
        self._register("status", 1 << FAULT_BIT, 0b0010)

    def _register(self, name, data=None, strobes=0xF):
        port = "csr_" * any(name.startswith("csr_") for name in self.bench.ports)
        self._transfer(port, int(self.bench.manifest["registers"][name]["address"], 16), data, strobes)

    def _access(self, address, data, enables):
        self._transfer("", 4 * address, data, enables)


class Wishbone(Bus):
    def _transfer(self, port, address, data, strobes):
        p = f"{port}wb_"
        values = {"adr": address, "we": int(data is not None), "dat": data or 0, "sel": strobes, "cyc": 1}
        self.drive(**{f"{p}{name}_i": value for name, value in values.items()})
        self.bench.do(self.offer(f"{p}stb_i", f"{p}ack_o | {p}err_o"), f"failed = {p}err_o; data = {p}dat_o;")


class Axi(Bus):
    def _transfer(self, port, address, data, strobes):
        p = f"{port}axi_"
        values = {"awaddr": address, "araddr": address, "wdata": data or 0, "wstrb": strobes}
        values |= {"awsize": 2, "arsize": 2, "wlast": 1}
        self.drive(**{f"{p}{name}_i": value for name, value in values.items()})
        asks, answer = (["ar"], "r") if data is None else (["aw", "w"], "b")
        self.bench.do(
            "fork", *(self.offer(f"{p}{each}valid_i", f"{p}{each}ready_o") for each in asks), "join"
        )
        self.bench.do(
            self.until(f"{p}{answer}valid_o"), f"failed = {p}{answer}resp_o == 2; data = {p}rdata_o;"
        )
