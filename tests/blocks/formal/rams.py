"""The RAMs that are proved. Together they have every option of the controller and its ports.

A proof's time grows fast with the latency and the length of the queue, so the long pipelines have no queue.
"""

_SMALLEST = {"data_bits": 9, "depth": 2}
"""Two bytes, so that there are partial writes, and a word beside the one that is watched."""

_OPTIONS = {
    "default": {},
    "bare": {
        "storage": "external",
        "read_latency": 2,
        "omit": ["inject", "counters", "log", "backpressure", "scrubber", "byte-writes"],
    },
    "direct": {
        "depth": 3,
        "response": "direct",
        "storage": "external",
        "reset_style": "sync",
        "init_on_reset": True,
        "scrub_deadline": 1,
        "poison": True,
        "address_bits": 2,
        "omit": ["counters"],
    },
    "pipelined": {"register": ["output"], "scrub_deadline": 3, "omit": ["backpressure"]},
    "granules": {"granule": 16, "data_bits": 17, "response": "direct", "omit": ["scrubber"]},
    "bytes": {"granule": 8, "stages": 1, "read_latency": 2, "omit": ["backpressure", "log"]},
    "axi4lite": {"bus": "axi4lite", "add": ["register-port", "lock"], "response": "direct"},
    "axi4lite_words": {"bus": "axi4lite", "omit": ["byte-writes", "inject", "counters", "log", "scrubber"]},
    "wishbone": {
        "bus": "wishbone",
        "add": ["lock"],
        "scrub_deadline": 2,
        "omit": ["inject", "counters", "log"],
    },
    "wishbone_apart": {
        "bus": "wishbone",
        "add": ["register-port", "lock", "error-pins", "uncorrectable-log", "scrub-pass"],
        "on_error": "acknowledge",
        "poison": True,
    },
}
RAMS = {name: _SMALLEST | options for name, options in _OPTIONS.items()}
