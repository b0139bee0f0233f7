"""The values that each option is tried with, and rows that hold every pair of them."""

from itertools import combinations, product
from random import Random

import hdlgen
from hdlgen.project.catalogue import design_for


def each(name, *values):
    return [{}, *({name: value} for value in values)]


# A list holds settings that exclude each other.
CODEC = [
    each("flags", "parity"),
    [{}, {"invert": True}, {"erased_valid": True}, {"invert_mask": "3"}],
    each("address_bits", 1, 7),
    each("poison", True),
    [{}, {"detect_only": True}, {"detect_only_input": True}],
    each("outputs", "check,codeword", "mask,position"),
    [
        {},
        {"register": "input,syndrome"},
        {"register": "output", "stall": True, "reset_style": "sync"},
        {"stages": 3, "reset_active": "high"},
    ],
    [{}, {"style": "plain"}, {"target": "lut4"}, {"target": "lut6"}, {"xor_fan_in": 3, "extra_depth": 1}],
]
FILES = [
    each("keep", "wires", "none"),
    each("timescale", "1ns/1ps"),
]
# These cost seconds on a wide code.
COSTLY = [
    [{"checker": True, "fault_secure": True}, {"checker": True}, {"fault_secure": True}],
    each("emit", "selftest", "c,vhdl,fusesoc"),
    each("rename", "data_i=wdata,code_i=stored,uncorrectable_o=bad"),
]
# These cost seconds on any code, and so are not paired.
SLOW = [each("effort", 1), each("nested", True)]

RAM = [
    [{"depth": 2}, {"depth": 5}, {"depth": 64}],
    [{}, {"storage": "external"}, {"storage": "stream"}, {"storage": "stream", "outstanding": 1}],
    each("read_latency", 3),
    each("init_on_reset", True),
    each("counter_bits", 1),
    [
        *each("bus", "axi4lite", "wishbone"),
        {"bus": "axi4", "id_bits": 1},
        {"ports": "simple-dual"},
        {"ports": "true-dual"},
    ],
    each("clocks", 2),
    each("response", "direct"),
    each("omit", "inject,counters", "log,backpressure", "byte-writes", "scrubber,write-back,collision-guard"),
    each("add", "error-pins,uncorrectable-log", "scrub-pass", "lock,register-port"),
    each("scrub_deadline", 1),
    each("on_error", "acknowledge"),
]
FIFO = [
    [{"block": "fifo", "depth": depth} for depth in (1, 5, 16)],
    each("clocks", 2),
    [{}, {"storage": "external"}, {"read_latency": 3}],
    each("counter_bits", 1),
    each("add", "levels,inject", "counters,log", "uncorrectable-log,error-pins"),
]

# A small code of each family.
SMALL_CODES = [
    "hsiao -k 8",
    "hsiao -k 16 --granule 8",
    "hsiao -k 8 --check-bits 7 --interleave 2",
    "hamming -k 8 --bounded 4",
    "hamming -k 4 --extended",
    "parity -k 8",
    "panchenko -k 8",
    "daec -k 8",
    "s4ed -k 8",
    "rs -k 8 --symbol-bits 4 --check-symbols 2 --erasures",
    "rs -k 4 --symbol-bits 4 --check-symbols 3 --correct 1",
    "dram --devices 4 --pins 4 --beats 2 --data-devices 2 --dead-device",
    "bch -k 2 --correct 3",
    "bch -k 3 --extended",
    "ols -k 4 --correct 2",
    "golay --length 23 -k 2",
    "rm --order 1 --log-length 3 -k 3 --nonsystematic",
    "product --rows 'hamming -k 4' --columns 'parity -k 2' --incomplete",
    "interleaved --lane 'hsiao -k 4' --lane 'hamming -k 4'",
    "kronecker --code 'parity -k 1' --power 2",
    "plotkin --u 'parity -k 3' --v 'span --rows 1111'",
    "squaring --code 'parity -k 3' --code 'span --rows 1111'",
    "dual --code 'hamming -k 11' --correct 1",
    "shorten --code 'hamming -k 11' --positions 0",
    "puncture --code 'bch -k 3 --extended' --positions 0",
    "extend --code 'hamming -k 4'",
    "span --rows 11100,00111",
    "d4 --length 16 -k 8",
    "e18 --variant 9-5-8 -k 4",
    "qc --circulant 5 --polys 1,7",
]


def pairs(row):
    return set(combinations(enumerate(row), 2))


def covering_rows(table, crossed=1):
    """Indices into the table's lists: each choice from the first ones, then more until all pairs are in."""
    sizes = list(map(len, table))
    random, rows = Random(1), []
    missing = {
        ((i, a), (j, b))
        for i, j in combinations(range(len(sizes)), 2)
        for a, b in product(range(sizes[i]), range(sizes[j]))
    }
    starts = [dict(enumerate(start)) for start in product(*map(range, sizes[:crossed]))]
    while starts or missing:
        row = starts.pop(0) if starts else dict(min(missing))
        for column in random.sample(range(len(sizes)), len(sizes)):
            gains = {
                level: sum(tuple(sorted([(column, level), other])) in missing for other in row.items())
                for level in random.sample(range(sizes[column]), sizes[column])
            }
            row.setdefault(column, max(gains, key=gains.get))
        rows.append(tuple(row[column] for column in range(len(sizes))))
        missing -= pairs(rows[-1])
    return rows


def chosen(table, row):
    return [choices[level] for choices, level in zip(table, row, strict=True)]


def accepted(code, settings, first=None):
    """The design with as many of the settings as go together; each refusal must give a remedy."""
    options, left = dict(first or {}), Random(str(settings)).sample(settings, len(settings))
    for setting in filter(None, left * 2):  # one may need another that comes later
        try:
            design_for(code, options | setting)
            options |= setting
        except hdlgen.InputError as error:
            assert "; " in str(error) and "\n" not in str(error)
    return design_for(code, options)
