from random import Random

import pytest

from hdlgen.logic.diagrams import Diagrams, TooLarge
from hdlgen.logic.netlist import ONE, ZERO, invert

VARIABLES = 4
ROWS = range(1 << VARIABLES)


def test_functions_are_equal_exactly_when_their_truth_tables_are():
    diagrams, random = Diagrams(10**6), Random(1)
    pool = [(diagrams.variable(v), tuple(row >> v & 1 for row in ROWS)) for v in range(VARIABLES)]
    pool += [(ZERO, (0,) * len(ROWS)), (ONE, (1,) * len(ROWS))]
    operations = [
        (diagrams.and_, all),
        (diagrams.or_, any),
        (diagrams.xor, lambda bits: sum(bits) % 2),
        (lambda *each: invert(diagrams.xor(*each)), lambda bits: 1 - sum(bits) % 2),
        (diagrams.mux, lambda bits: bits[1] if bits[0] else bits[2]),
        (lambda *each: diagrams.more_than(1, each), lambda bits: sum(bits) > 1),
    ]
    for _ in range(3000):
        (symbolic, plain), operands = random.choice(operations), random.sample(pool, 3)
        functions, tables = zip(*operands, strict=True)
        pool.append((symbolic(*functions), tuple(int(plain(bits)) for bits in zip(*tables, strict=True))))
    functions, tables = map(set, zip(*pool, strict=True))
    assert len(pool) > len(set(pool)) == len(functions) == len(tables) > 100


def test_a_deep_diagram_needs_no_recursion_and_the_steps_are_limited():
    def parity(most_steps):
        diagrams = Diagrams(most_steps)
        return diagrams.xor(*map(diagrams.variable, range(3000)))

    assert parity(10**6) not in (ZERO, ONE)
    with pytest.raises(TooLarge):
        parity(1000)
