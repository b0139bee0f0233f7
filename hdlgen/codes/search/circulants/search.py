"""The search for quasi-cyclic codes: rounds of tabu search from random starts, within a budget.

A round depends on the seed and its number alone, and the earliest round wins a tie. So the number of jobs
changes only the speed. Jobs are threads, which share one matrix; numpy lets them run at once.
"""

import hashlib
import itertools
import threading
import time
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from hdlgen.algebra import gf2
from hdlgen.algebra.chance import Chance
from hdlgen.codes.search.circulants.classes import classes_of
from hdlgen.codes.search.circulants.options import SearchOptions
from hdlgen.codes.search.circulants.tabu import Tabu
from hdlgen.support import progress

ROUND_STEPS = 500

_POLL_SECONDS = 0.05
_ENDINGS = {
    "bound": "optimal: it meets the Griesmer bound",
    "target": "target reached; not proved optimal",
    "budget": "budget spent; not proved optimal",
    "interrupt": "interrupted; not proved optimal",
}


@dataclass(frozen=True)
class Found:
    options: SearchOptions
    d: int
    polys: tuple[str, ...]
    factor: str
    stopped_by: str
    """One of bound, target, budget and interrupt."""
    steps: int
    seconds: float

    @property
    def missed_target(self) -> bool:
        return self.d < (self.options.target or 0)

    @property
    def command(self) -> str:
        return f"hdlgen generate qc --circulant {self.options.circulant} --polys {','.join(self.polys)}"

    def as_dict(self) -> dict[str, Any]:
        options = self.options
        return {
            "n": options.length,
            "k": options.dimension,
            "d": self.d,
            "circulant": options.circulant,
            "polys": list(self.polys),
            "factor": self.factor,
            "griesmer_bound": options.bound,
            "target": options.target,
            "stopped_by": self.stopped_by,
            "seed": options.seed,
            "steps": self.steps,
            "seconds": round(self.seconds, 3),
            "command": self.command,
        }

    def __str__(self) -> str:
        options = self.options
        missed = f", short of the target {options.target}" * self.missed_target
        return (
            f"({options.length},{options.dimension}) code of distance {self.d}{missed}, "
            f"common factor {self.factor}\n"
            f"{_ENDINGS[self.stopped_by]} ({self.steps} steps, {self.seconds:.1f} s)\n{self.command}"
        )


def search_qc(options: SearchOptions, clock: Callable[[], float] = time.monotonic) -> Found:
    """The best code within the budget. Ctrl-C ends the search, and its best code is still returned."""
    search, interrupted = _Search(options, clock), False
    with ThreadPoolExecutor(options.jobs) as pool:
        try:
            _watch(search, [pool.submit(search.work) for _ in range(options.jobs)])
        except KeyboardInterrupt:
            interrupted = True
        finally:
            search.stop.set()
    best = search.best
    endings = {
        "interrupt": interrupted,
        "bound": best.distance == options.bound,
        "target": best.distance >= search.goal,
        "budget": True,
    }
    return Found(
        options,
        best.distance,
        tuple(f"{polynomial:o}" for polynomial in sorted(best.polynomials)),
        f"{best.factor:o}",
        next(ending for ending, applies in endings.items() if applies),
        search.steps,
        search.elapsed(),
    )


class _Best(NamedTuple):
    distance: int
    round: int
    factor: int
    polynomials: list[int]


class _Search:
    """The state that the jobs share."""

    def __init__(self, options: SearchOptions, clock: Callable[[], float]) -> None:
        self.options, self.goal = options, options.target or options.bound
        self.stop, self.steps = threading.Event(), 0
        self._clock, self._start = clock, clock()
        self._lock, self._building = threading.Lock(), threading.Lock()
        self._rounds = itertools.count()
        self._space = lru_cache(maxsize=2)(self._build_space)
        # A poor code of the right dimension, so that there is an answer however soon the search ends.
        factor = options.factors[0]
        multiples = gf2.span([factor << shift for shift in range(options.dimension)])[1:]
        distance = min(map(int.bit_count, multiples)) * options.blocks
        self.best = _Best(distance, -1, factor, [factor] * options.blocks)

    def elapsed(self) -> float:
        return self._clock() - self._start

    def spent(self) -> float:
        """The part of the budget that is used."""
        seconds, steps = self.options.time_limit, self.options.steps
        return max(self.elapsed() / seconds if seconds else 0, self.steps / steps if steps else 0)

    def work(self) -> None:
        while True:
            with self._lock:
                number = next(self._rounds)
            left = self.options.steps - number * ROUND_STEPS if self.options.steps else ROUND_STEPS
            if left <= 0 or self._is_over(number):
                return
            self._run_round(number, min(left, ROUND_STEPS))

    def _run_round(self, number: int, steps: int) -> None:
        factor = self.options.factors[number % len(self.options.factors)]
        with self._building:
            members, tabu = self._space(factor)
        for distance, rows in itertools.islice(tabu.walk(self.options.blocks, self._chance(number)), steps):
            with self._lock:
                self.steps += 1
                if self._merit(distance, number) > self._merit(self.best.distance, self.best.round):
                    self.best = _Best(distance, number, factor, [members[row] for row in rows])
            if self._is_over(number):
                return

    def _merit(self, distance: int, number: int) -> tuple[int, int]:
        """Passing the goal earns nothing: one job would have stopped at the first round to reach it."""
        return min(distance, self.goal), -number

    def _is_over(self, number: int) -> bool:
        best, seconds = self.best, self.options.time_limit
        out_of_time = seconds is not None and self.elapsed() >= seconds
        return self.stop.is_set() or out_of_time or (best.distance >= self.goal and best.round <= number)

    def _chance(self, number: int) -> Chance:
        # Chance has 2^24 streams, fewer than there are seeds.
        digest = hashlib.sha256(f"{self.options.seed} {number}".encode()).digest()
        return Chance(int.from_bytes(digest[:3]) >> 1)

    def _build_space(self, factor: int) -> tuple[tuple[int, ...], Tabu]:
        classes = classes_of(self.options.circulant, factor)
        return classes.polynomials, Tabu(classes.weights)


def _watch(search: _Search, jobs: list[Future[None]]) -> None:
    """Wait for the jobs, showing the budget as a bar and each better distance as a line."""
    announced = 0
    for percent in progress.track(range(1, 101), "searching"):
        while percent == 100 or search.spent() * 100 < percent:
            done, running = wait(jobs, _POLL_SECONDS, FIRST_EXCEPTION)
            for job in done:
                job.result()
            if not running:
                return
            if search.steps and search.best.distance > announced:
                announced = search.best.distance
                progress.note(f"distance {announced} after {search.elapsed():.1f} s")
