"""Joins a generated RAM to the models of its storage and its port, and to the monitor."""

import json

from blocks.formal.prover import Prover, yosys
from blocks.formal.reference import granules, reference
from blocks.formal.wiring import CLOCK, Wiring, packed

NO_REGISTER = -1
ANY_VALUE = (
    "scrub_rest",
    "scrub_patience",
    "csr_scrub_interval",
    "csr_inject_mask*",
    "csr_irq_enable*",
    "*_count",
    "first_*",
)
"""Registers of the RAM that may hold anything in any cycle. That proves more, and sooner."""
NEUTRAL = {
    **dict.fromkeys(("req_be_i", "rsp_ready_i", "sram_wmask_o"), "~64'd0"),
    **dict.fromkeys(("req_inject_i", "req_poison_i", "scrub_enable_i", "encoder_addr_i"), "0"),
    **dict.fromkeys(("encoder_poison_i", "w_flips", "w_poison", "r_corrected"), "0"),
}


class Harness(Wiring):
    """`design` has been written to `folder`, and its Verilog may have been edited since."""

    def __init__(self, design, folder):
        super().__init__()
        self._name, self._folder = design.name, folder
        self._manifest = json.loads((folder / f"{design.name}.json").read_text())
        self._options = self._manifest["options"]
        self._encoder, self._decoder = (design.timing.latency(role) for role in ("encoder", "decoder"))
        self._decoded = self._encoder + self._options["read_latency"] + self._decoder
        self.lemma_cycles = max(self._encoder, self._decoded - self._encoder) + 1
        self._shared = self._options["bus"] != "none" and "register-port" not in self._options["add"]

    def prover(self):
        self._connect_ram(self._open_ram())
        self._connect_storage()
        self._connect_port()
        for module in ("encoder_lemma", "decoder_lemma", "monitor"):
            self._model(module)
        constants = "".join(f"localparam {name} = {value};\n" for name, value in self._constants().items())
        models = (
            text for path, text in self._sources.items() if path in self._files or "model" in path.parts
        )
        text = "\n".join(
            ["`default_nettype none", constants, reference(self._manifest), *models, self._top(NEUTRAL)]
        )
        (self._folder / "harness.sv").write_text(text)
        return Prover(self._folder, "read_rtlil ram.il; read_verilog -sv harness.sv")

    def _open_ram(self):
        """Turns the RAM's `storage` and its codec instances into ports. Returns the modules as JSON."""
        name = self._name
        yosys(
            self._folder,
            f"read_verilog {name}_enc.v {name}_dec.v {name}_ram.v; hierarchy; proc -norom; opt_clean; "
            f"cd {name}_ram; opt_merge; opt_dff -keepdc -nosdff; opt_clean; "
            "memory_dff; opt_clean; memory_share; memory_collect; "
            "cd; write_json whole.json; "
            f"cd {name}_ram; cutpoint {' '.join(f'w:{each}' for each in ANY_VALUE)}; "
            f"{'expose -cut -sep _ w:csr_rdata; ' * self._shared}cd; "
            f"expose -evert -sep _ {name}_ram/c:storage {name}_ram/c:u_encoder {name}_ram/c:u_decoder; "
            "write_json opened.json; write_rtlil ram.il",
        )
        whole, opened = (json.loads((self._folder / f"{x}.json").read_text()) for x in ("whole", "opened"))
        if self._options["storage"] == "inferred":
            _check_plain(whole["modules"][f"{name}_ram"]["cells"]["storage"], self._options["depth"])
        return opened["modules"]

    def _connect_ram(self, modules):
        for suffix, role in (("ram", ""), ("enc", "encoder_"), ("dec", "decoder_")):
            pins = {}
            for port, about in modules[f"{self._name}_{suffix}"]["ports"].items():
                drives = about["direction"] == "output"
                wire = ("real_" * drives + role + port) if role else port.removeprefix("u_")
                if port not in CLOCK:
                    self._wires[wire] = len(about["bits"])
                    self._driven |= {wire} if drives else set()
                pins[port] = CLOCK.get(port, wire)
            self._instance(f"{self._name}_{suffix}", suffix, pins)

    def _connect_storage(self):
        if self._options["storage"] == "inferred":
            pins = {"read": "RD_EN", "read_addr": "RD_ADDR", "rdata": "RD_DATA"}
            pins |= {"write_addr": "WR_ADDR", "wdata": "WR_DATA", "wmask": "WR_EN"}
            pins = {port: f"storage_{wire}" for port, wire in pins.items()} | {"write": "|storage_WR_EN"}
        else:
            pins = {"read": "sram_req_o && !sram_write_o", "write": "sram_req_o && sram_write_o"}
            pins |= {"read_addr": "sram_addr_o", "write_addr": "sram_addr_o", "rdata": "sram_rdata_i"}
            pins |= {"wdata": "sram_wdata_o", "wmask": "sram_wmask_o"}
        self._model("storage", **{f"sram_{port}": wire for port, wire in pins.items()})

    def _connect_port(self):
        bus, apart = self._options["bus"], not self._shared
        if bus == "none":
            self._model("native")
            return
        for prefix in ("", "csr_") if apart else ("",):
            width = self._wires.get(f"{prefix}wb_adr_i")
            self._model(bus, prefix, f"#({width})" if width else "")
        self._model("registers", "csr_" * apart, may_scrub="may_scrub", may_tamper="may_tamper")
        if apart:
            self._model("answers", "csr_")
        else:
            self._model("any_register")

    def _constants(self):
        options, parts, k, n = (
            self._options,
            granules(self._manifest),
            self._manifest["k"],
            self._manifest["n"],
        )
        size, bus, depth = -(-k // 8), options["bus"], options["depth"]
        storage = 1 if options["storage"] == "inferred" else options["read_latency"]
        bytes_of = [sum({1 << i // 8 for i in part.data}) for part in parts]
        registers = self._manifest.get("registers", {})
        index = {name: int(register["address"], 16) // 4 for name, register in registers.items()}
        poison = registers.get("control", {}).get("fields", {}).get("poison")
        latency = self._decoded + (options["response"] == "registered")
        byte_writes = "byte-writes" not in options["omit"]
        address = self._wires.get("wb_adr_i") or self._wires.get("axi_araddr_i")
        return {
            **{"CLEAN": 0, "CORRECTABLE": 1, "DEAD": 2, "MISLEADING": 3},
            **{"K": k, "N": n, "BYTES": size, "DEPTH": depth, "ADDRESS_BITS": (depth - 1).bit_length()},
            "GRANULES": len(parts),
            "GRANULE_BITS": packed([part.bits for part in parts], n),
            "GRANULE_BYTES": packed(bytes_of, size),
            "ENCODER_LATENCY": self._encoder,
            "STORAGE_LATENCY": storage,
            # A further register of inferred storage is outside the array.
            "DECODER_LATENCY": self._decoder + options["read_latency"] - storage,
            "CAPACITY": {"none": latency + 1, "axi4lite": latency + 2, "wishbone": 1}[bus],
            **self._deadlines(),
            "ORDERED": int(bus != "axi4lite"),
            "REPORTS_CORRECTION": int(bus == "none"),
            "REPORTS_FAILURE": int(options["on_error"] == "fail"),
            "INIT_ON_RESET": int(options["init_on_reset"]),
            "BYTE_WRITES": int(byte_writes),
            "MERGES": int(byte_writes and any(len(part.data) > 8 for part in parts)),
            "SCRUBBER": int("scrubber" not in options["omit"]),
            "WORD_SPACE": 1 << (address - 3 if self._shared else 16),
            "POISON_MASK": 1 << poison["lsb"] if poison else 0,
            **{
                f"{name.upper()}_INDEX": index.get(name, NO_REGISTER)
                for name in ("control", "inject", "lock")
            },
        }

    def _deadlines(self):
        """A request may wait for initialisation, or for a merge, a scrubber read and its write-back."""
        options = self._options
        merge = self._decoded + 1 + self._encoder
        take = max(merge + 3, (options["depth"] + 3) * options["init_on_reset"])
        if options["bus"] == "none":
            return {"TAKE_CYCLES": take, "ANSWER_CYCLES": merge}
        # A bus takes a request before the RAM does, and AXI's other channel may have its turn first.
        return {"TAKE_CYCLES": take + 3, "ANSWER_CYCLES": take + merge + 3}


def _check_plain(memory, depth):
    """The storage model stands in for an array with one write port and one registered read port."""
    wanted = {"SIZE": depth, "OFFSET": 0, "RD_PORTS": 1, "WR_PORTS": 1}
    wanted |= dict.fromkeys(("RD_CLK_ENABLE", "RD_CLK_POLARITY", "WR_CLK_ENABLE", "WR_CLK_POLARITY"), 1)
    assert {name: int(memory["parameters"][name], 2) for name in wanted} == wanted
    assert memory["connections"]["RD_ARST"] == memory["connections"]["RD_SRST"] == ["0"]
