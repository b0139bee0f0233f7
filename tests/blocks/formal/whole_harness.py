"""Joins a generated FIFO or RAM, with its real codec, to the models in whole/.

Codewords wait in these blocks for any time, where the lemmas of harness.py cannot follow them. So the words
are narrow, or only a few of their bits vary.
"""

import json
import re

from blocks.formal.harness import ANY_VALUE
from blocks.formal.prover import Prover, yosys
from blocks.formal.reference import granules, reference
from blocks.formal.wiring import CLOCK, HERE, Wiring, packed

NARROW = 4
"""In a wider word only the first and the last data bit vary, and only they and a check bit are upset."""
AXI4_CYCLES = 9
"""PDR does not follow a read beat from its burst to its data, so that is checked only in runs this long."""
SHARED = ("model/parts.sv", "model/ledger.sv", "whole/cells.sv", "whole/enabled_bits.sv")
_RESPONSE = ("valid_o", "ready_i", "rdata_o", "corrected_o", "uncorrectable_o", "bad_addr_o")
_MODEL_STATE = {
    **{
        name: f"u_watcher.{name}"
        for name in ("value", "known", "picked", "saw_before", "alive", "corrections")
    },
    **{f"memory_{name}": f"u_stream_memory.{name}" for name in ("used", "entries")},
    "held": "u_stream_memory.held",
    "owed": "u_requests.answered.all.used",
    "owed_marks": "u_requests.answered.all.entries",
}


class WholeHarness(Wiring):
    """`design` has been written to `folder`, and its Verilog may have been edited since."""

    def __init__(self, design, folder):
        super().__init__()
        self._name, self._folder = design.name, folder
        self._manifest = manifest = json.loads((folder / f"{design.name}.json").read_text())
        self._options = options = manifest["options"]
        self._block = options.get("block", "ram")
        self._kind = "fifo" if self._block == "fifo" else options.get("ports", "single")
        self._stream, self._axi = options["storage"] == "stream", options.get("bus") == "axi4"
        self._encoder, self._decoder = (design.timing.latency(role) for role in ("encoder", "decoder"))
        k, n, positions = manifest["k"], manifest["n"], manifest["data_positions"]
        check = min(set(range(n)) - set(positions))
        self._data_mask = 2**k - 1 if k <= NARROW or self._stream else 1 | 1 << k - 1
        self._error_mask = 2**n - 1 if k <= NARROW else 1 << positions[0] | 1 << positions[-1] | 1 << check
        self._files |= {HERE / path for path in SHARED}

    def prover(self):
        self._connect_block()
        self._model("stream_memory" if self._stream else "sram")
        self._connect_ports()
        self._model("watcher")
        if self._stream:
            self._probe("stream_lemmas", _inside, zeroed=_MODEL_STATE.keys() - {"held"})
        ones = ("req_be_i", "a_req_be_i", "b_req_be_i", "wr_be_i", "mem_req_wmask_o")
        ones += ("rsp_ready_i", "a_rsp_ready_i", "b_rsp_ready_i")
        neutral = dict.fromkeys(ones, "~64'd0") | dict.fromkeys(("wr_level_o", "rd_level_o", "nothing"), "0")
        constants = "".join(f"localparam {name} = {value};\n" for name, value in self._constants().items())
        models = (text for path, text in self._sources.items() if path in self._files)
        parts = ["`default_nettype none", constants, reference(self._manifest), *models, self._top(neutral)]
        (self._folder / "harness.sv").write_text("\n".join(parts))
        return Prover(self._folder, "read_rtlil block.il; read_verilog -sv harness.sv")

    def prove(self, prover):
        """The name of a lemma or a property that is false, or None."""
        if self._stream:
            deadlines = ("broken_unanswered", "broken_starved")
            return prover.prove_by_induction(deadlines, self._constants()["TAKE_CYCLES"] + 4)
        return prover.prove_plainly(("broken_data", "broken_read_flags") * self._axi, AXI4_CYCLES)

    def _connect_block(self):
        """Turns the array `storage` into ports. Nothing is injected or poisoned."""
        name, top = self._name, f"{self._name}_{self._block}"
        # A planted fault may leave a signal with no reader but the lemmas.
        probed = set(re.findall(r"\bin_(\w+)", (HERE / "whole/stream_lemmas.sv").read_text()))
        keep = "".join(f"setattr -set keep 1 {top}/w:{wire}; " for wire in sorted(probed) if self._stream)
        yosys(
            self._folder,
            f"read_verilog {name}_enc.v {name}_dec.v {top}.v; hierarchy; {keep}"
            f"proc -norom; opt_clean; cd {top}; "
            "opt_merge; opt_dff -keepdc -nosdff; opt_clean; memory_dff; opt_clean; memory_share -nowiden; "
            "memory_collect; "
            f"cutpoint {' '.join(f'w:{each}' for each in ANY_VALUE)}; cd; write_json whole.json; "
            f"expose -evert -sep _ {top}/c:storage; memory_map; write_json opened.json; write_rtlil block.il",
        )
        whole, opened = (json.loads((self._folder / f"{x}.json").read_text()) for x in ("whole", "opened"))
        if not self._stream:
            _check_registered(whole["modules"][top]["cells"]["storage"], self._options["depth"])
        pins = {}
        for port, about in opened["modules"][top]["ports"].items():
            width = len(about["bits"])
            if port in CLOCK or port.endswith(("inject_i", "poison_i")):
                pins[port] = CLOCK.get(port, f"{width}'d0")
                continue
            if port.startswith("csr_") and about["direction"] == "input" and "axi_aw" in port:
                pins[port] = f"{width}'d0"
                continue
            self._wires[port] = width
            self._driven |= {port} if about["direction"] == "output" else set()
            masked = port.endswith(("req_wdata_i", "wr_data_i", "axi_wdata_i"))
            pins[port] = f"{port} & {width}'d{self._data_mask}" if masked else port
        self._instance(top, "block", pins)

    def _connect_ports(self):
        if self._kind == "fifo":
            self._model("fifo")
        elif self._axi:
            self._model("axi4_reads")
            self._model("axi4_writes")
        elif self._kind == "single":
            self._model("requests")
        elif self._kind == "true-dual":
            for prefix in ("a_", "b_"):
                self._model("requests", prefix, memory_waits="memory_waits")
            self._model("both_ports")
        else:
            for prefix, side, parameters in (("a_", "wr", "#(0, 1)"), ("b_", "rd", "#(1, 0)")):
                pins = {f"req_{pin}": f"{side}_{pin}" for pin in ("valid_i", "ready_o", "addr_i")}
                pins |= {f"rsp_{pin}": f"rsp_{pin}" for pin in _RESPONSE}
                pins |= {"req_wdata_i": "wr_data_i", "req_be_i": "wr_be_i", "req_write_i": "nothing"}
                self._model("requests", prefix, parameters, memory_waits="memory_waits", **pins)
            self._model("both_ports")

    def _constants(self):
        options, parts, k, n = (
            self._options,
            granules(self._manifest),
            self._manifest["k"],
            self._manifest["n"],
        )
        depth, ram = options["depth"], self._block == "ram"
        per_enable = 8 if self._kind == "single" else options["granule"] or k
        decoded = self._encoder + options["read_latency"] + self._decoder
        return {
            **{"CLEAN": 0, "CORRECTABLE": 1, "DEAD": 2},
            **{"K": k, "N": n, "DEPTH": depth, "ADDRESS_BITS": (depth - 1).bit_length()},
            **{"DATA_MASK": f"{k}'d{self._data_mask}", "ERROR_MASK": f"{n}'d{self._error_mask}"},
            **{"GRANULES": len(parts), "GRANULE_BITS": packed([part.bits for part in parts], n)},
            **{"ENABLES": -(-k // per_enable), "BITS_PER_ENABLE": per_enable},
            "ENCODER_LATENCY": self._encoder,
            "STREAM": int(self._stream),
            "OUTSTANDING": options.get("outstanding", 0),
            "RECENT": options["outstanding"] if self._stream else decoded + 1,
            "HOLDS": int(not ram),
            "LEVELS": int("levels" in options["add"]),
            "ORDERED": int(not self._axi),
            "REPORTS_CORRECTION": int(not self._axi),
            "INIT_ON_RESET": int(ram and options["init_on_reset"]),
            "WRITE_BACK": int(ram and "write-back" not in options["omit"]),
            "MERGES": int(any(len(part.data) > per_enable for part in parts)),
            **self._limits(decoded),
        }

    def _limits(self, decoded):
        """The most requests that await a response, and the cycles that one may wait."""
        options = self._options
        if self._kind == "fifo":
            return {"CAPACITY": options["depth"], "ANSWER_CYCLES": decoded, "TAKE_CYCLES": 1}
        start = (options["depth"] + 3) * options["init_on_reset"]
        if self._stream:
            # A read, its second read and a write-back; or an older read's, and then a merge.
            trip = 5 + self._encoder + self._decoder
            wait = 3 * trip + start
            return {"CAPACITY": options["outstanding"] + 2, "ANSWER_CYCLES": wait, "TAKE_CYCLES": wait}
        if self._axi:
            wait = start + 2 * (decoded + 1 + self._encoder) + 6
            return {"CAPACITY": decoded + 3, "ANSWER_CYCLES": wait, "TAKE_CYCLES": wait}
        # Each read under way, on either port, may end in a write-back.
        return {"CAPACITY": decoded + 2, "ANSWER_CYCLES": decoded, "TAKE_CYCLES": start + 2 * decoded + 10}


def _inside(port):
    if not port.startswith("in_"):
        return _MODEL_STATE.get(port)
    return "u_block." + re.sub(r"^(pending|returned)(\d)$", r"\1[\2]", port.removeprefix("in_"))


def _check_registered(memory, depth):
    """The model stands in for an array whose ports all work on the rising edge."""
    values = memory["parameters"]
    assert (int(values["SIZE"], 2), int(values["OFFSET"], 2)) == (depth, 0)
    assert max(int(values[f"{side}_PORTS"], 2) for side in ("RD", "WR")) <= 2
    clocks = (values[f"{side}_CLK_{what}"] for side in ("RD", "WR") for what in ("ENABLE", "POLARITY"))
    assert set("".join(clocks)) == {"1"}
    assert set(memory["connections"]["RD_ARST"] + memory["connections"]["RD_SRST"]) == {"0"}
