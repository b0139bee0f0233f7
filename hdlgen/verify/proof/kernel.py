"""Running a netlist on every one of its inputs, and counting where chosen signals are 1.

The same program runs in kernel.c or, where that cannot be compiled, several times slower in numpy.
"""

import ctypes
import os
import shlex
import shutil
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache, partial
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from hdlgen.algebra import gf2
from hdlgen.algebra.words import LIMB, Words
from hdlgen.logic.netlist import ZERO, Bit, Netlist
from hdlgen.support.errors import ToolError
from hdlgen.support.progress import note, track
from hdlgen.support.tools import run_tool
from hdlgen.verify.proof.program import AND, TALLY, Program, program_for

MAX_INPUT_BITS = 32

_C_BLOCK_BITS = 11
_NUMPY_BLOCK_BITS = 18
_SHARE_BITS = 22
"""The inputs of one call, between which the clock is read."""
_COMPILER_SECONDS = 120


class Tally(NamedTuple):
    ones: int
    first: int | None
    """The lowest input that sets the signal, with the netlist's input ports side by side from bit 0."""


class OutOfTime(Exception):
    """Its text says how far the run came."""


def tally(net: Netlist, watched: Sequence[Bit], *, stop: Bit = ZERO, deadline: float = inf) -> list[Tally]:
    """For each watched signal, the inputs that set it. The counts are cut short once `stop` has been 1.

    The deadline is a reading of `time.monotonic`.

    >>> net = Netlist()
    >>> a, b, c = net.input("x_i", 3)
    >>> tally(net, [net.and_(b, net.or_(a, c)), ZERO])
    [Tally(ones=3, first=3), Tally(ones=0, first=None)]
    """
    program = program_for(net, [*watched, stop])
    share = 1 << min(program.inputs, _SHARE_BITS)
    starts = range(0, 1 << program.inputs, share)
    compiled = _compiled() if program.inputs > _NUMPY_BLOCK_BITS else None
    run = _c_runner(compiled, program, share) if compiled else partial(_run_in_numpy, program, share)
    totals = [Tally(0, None)] * program.tallies
    pool = ThreadPoolExecutor(_cores() if compiled else 1)
    try:
        for done, found in enumerate(track(pool.map(run, starts), "syndromes", len(starts)), 1):
            totals = [
                Tally(old.ones + new.ones, old.first if old.ones else new.first)
                for old, new in zip(totals, found, strict=True)
            ]
            if totals[-1].ones:
                break
            if done < len(starts) and time.monotonic() > deadline:
                remedy = "raise --timeout" + ("" if compiled else ", or install a C compiler")
                raise OutOfTime(f"time ran out after {done / len(starts):.1%} of the syndromes; {remedy}")
    finally:
        pool.shutdown(cancel_futures=True)
    return totals[:-1]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _compiled() -> Callable[..., None] | None:
    command = ["cc"]
    with suppress(ValueError):
        command = shlex.split(os.environ.get("CC", "")) or [
            next(filter(shutil.which, ("gcc", "clang")), "cc")
        ]
    source = str(Path(__file__).with_name("kernel.c"))
    with TemporaryDirectory() as folder:
        for tuning in (["-march=native"], []):
            build = [*command, "-O2", *tuning, "-shared", "-fPIC", source, "-o", "kernel.so"]
            with suppress(OSError, ToolError):
                if not run_tool("the C compiler", build, Path(folder), _COMPILER_SECONDS).returncode:
                    return ctypes.CDLL(str(Path(folder, "kernel.so"))).run
    note("no working C compiler was found; the proof is the same, but several times slower")
    return None


def _c_runner(compiled: Callable[..., None], program: Program, share: int) -> Callable[[int], list[Tally]]:
    flat = [each for kind, target, bits in program.steps for each in (kind, target, len(bits), *bits)]
    steps = np.array(flat, np.int32)

    def run(start: int) -> list[Tally]:
        planes = _planes(program, _C_BLOCK_BITS)
        counts, firsts = np.zeros((2, program.tallies), np.uint64)
        compiled(
            *map(ctypes.c_void_p, (steps.ctypes.data, steps.ctypes.data + steps.nbytes, planes.ctypes.data)),
            ctypes.c_int32(program.inputs),
            *(ctypes.c_uint64(edge >> _C_BLOCK_BITS) for edge in (start, start + share)),
            *map(ctypes.c_void_p, (counts.ctypes.data, firsts.ctypes.data)),
        )
        return [Tally(int(n), int(first) if n else None) for n, first in zip(counts, firsts, strict=True)]

    return run


def _run_in_numpy(program: Program, share: int, start: int) -> list[Tally]:
    bits = min(program.inputs, _NUMPY_BLOCK_BITS)
    planes = list(_planes(program, max(bits, 6)))
    in_use = np.uint64((1 << min(64, 1 << bits)) - 1)
    found = [Tally(0, None)] * program.tallies
    for base in range(start, start + share, 1 << bits):
        for index in range(bits, program.inputs):
            planes[1 + index].fill(in_use if base >> index & 1 else 0)
        for kind, target, operands in program.steps:
            value, *others = (~planes[bit >> 1] if bit & 1 else planes[bit >> 1] for bit in operands)
            for other in others:
                value = (np.bitwise_and if kind == AND else np.bitwise_xor)(value, other, planes[target])
            if kind == TALLY and (ones := int(np.bitwise_count(value & in_use).sum())):
                limb = int(np.flatnonzero(value)[0])
                before, first = found[target]
                here = base + 64 * limb + next(gf2.ones(int(value[limb])))
                found[target] = Tally(before + ones, first if before else here)
    return found


def _planes(program: Program, block_bits: int) -> Words:
    """With the low inputs counting through a block, and aligned to the lines of the cache."""
    size = program.planes << block_bits - 6
    room = np.zeros(size + 8, LIMB)
    planes = room[-room.ctypes.data % 64 // 8 :][:size].reshape(program.planes, -1)
    numbers = np.arange(1 << block_bits)
    for index in range(min(program.inputs, block_bits)):
        planes[1 + index] = np.packbits(numbers >> index & 1, bitorder="little").view(LIMB)
    return planes
