"""The FIFOs, and the RAMs with two ports, AXI4 or stream storage, that are proved."""

_QUIET = ["counters", "log", "inject"]
_STREAM = {"storage": "stream", "outstanding": 2, "depth": 2}
_AXI4 = {"bus": "axi4", "id_bits": 1, "add": ["register-port"], "response": "direct"}

BLOCKS = {
    "fifo": {"block": "fifo", "data_bits": 2, "depth": 3, "add": ["levels"]},
    "fifo_pipelined": {
        "block": "fifo",
        "data_bits": 1,
        "depth": 4,
        "read_latency": 2,
        "reset_style": "sync",
    },
    "simple_dual": {
        "ports": "simple-dual",
        "data_bits": 1,
        "depth": 3,
        "init_on_reset": True,
        "response": "direct",
    },
    "simple_dual_pipelined": {
        "ports": "simple-dual",
        "data_bits": 2,
        "depth": 2,
        "granule": 1,
        "register": ["output"],
        "omit": ["backpressure"],
    },
    "true_dual": {"ports": "true-dual", "data_bits": 1, "depth": 2, "response": "direct"},
    "axi4": _AXI4 | {"data_bits": 1, "depth": 2, "omit": [*_QUIET, "scrubber"]},
    "stream": _STREAM | {"data_bits": 9, "omit": _QUIET},
}
