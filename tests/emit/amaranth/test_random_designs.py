"""Random wires, registers and branches against Amaranth's own back end."""

import operator
import random
import warnings

from amaranth.hdl import Array, Cat, Const, Mux, Signal, SyntaxWarning
from emit.amaranth.printing import Sample, agree_for
from helpers import assert_lints_clean
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from hdlgen.emit.amaranth.section import Section

CYCLES = 5
BINARY = operator.attrgetter("and_", "or_", "xor", "add", "sub", "mul", "floordiv", "mod")(operator)
BINARY += operator.attrgetter("eq", "ne", "lt", "le", "gt", "ge")(operator)


def expression(dice, signals, depth):
    if not depth or dice.random() < 0.15:
        width = dice.randint(1, 4)
        constant = Const(dice.choice([0, 1, 2**width - 1, dice.getrandbits(width)]), width)
        return constant if dice.random() < 0.25 else dice.choice(signals)
    a, b, c = (expression(dice, signals, depth - 1) for _ in range(3))
    low = dice.randrange(len(a))
    forms = [
        *[lambda: dice.choice(BINARY)(a, b)] * 6,
        lambda: dice.choice([~a, -a, a.any(), a.all(), a.xor(), a.rotate_left(low), a.replicate(2)]),
        lambda: dice.choice([a << b[:2], a >> b, a.bit_select(b + c, 2), a.word_select(b + c, 3)]),
        lambda: a[low : dice.randint(low + 1, len(a))],
        lambda: Cat(a, b),
        lambda: Mux(a, b - c, c),
        lambda: Array([a, b, 2])[c + a[0]],
    ]
    return dice.choice(forms)().as_unsigned()[:4]


def statements(dice, m, domain, target, signals, depth):
    for _ in range(dice.randint(depth == 2, 2)):
        form, test = dice.randrange(4) if depth else 0, expression(dice, signals, 1)
        if form < 2:
            bits = (
                target[dice.randrange(len(target)) :][: dice.randint(1, 4)] if dice.random() < 0.4 else target
            )
            m.d[domain] += bits.eq(expression(dice, signals, 2))
        elif form == 2:
            for arm in (lambda test=test: m.If(test), lambda: m.Elif(expression(dice, signals, 1)), m.Else):
                with arm():
                    statements(dice, m, domain, target, signals, depth - 1)
        else:
            with m.Switch(test):
                for _ in range(3):
                    pattern = "".join(dice.choices("01-", [5, 5, 1], k=len(test)))
                    with m.Default() if dice.random() < 0.2 else m.Case(pattern, dice.getrandbits(len(test))):
                        statements(dice, m, domain, target, signals, depth - 1)


def random_design(seed):
    def build(m, io):
        dice = random.Random(seed)
        sections = [Section(m, f"part{index}", f"Part {index}") for index in range(3)]
        widths = [dice.randint(1, 5) for _ in range(6)]
        nets = [Signal(w, name="x", init=dice.getrandbits(w), reset_less=dice.random() < 0.3) for w in widths]
        signals = [io.a_i, io.b_i, io.c_i, *nets[:2]]
        with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
            for wire in nets[2:]:
                statements(dice, dice.choice(sections), "comb", wire, signals, 2)
                signals.append(wire)
            for register in nets[:2]:
                statements(dice, dice.choice(sections), "sync", register, signals, 2)
        m.d.comb += io.y_o.eq(Cat(nets[1:]))

    return Sample(build, a_i=4, b_i=3, c_i=1, y_o=25)


@settings(max_examples=15, phases=[Phase.generate])
@given(st.integers(0, 2**32))
def test_random_designs(tmp_path_factory, seed):
    folder = tmp_path_factory.mktemp("random")
    (folder / "top.v").write_text(verilog := random_design(seed).verilog())
    assert agree_for(CYCLES, folder, random_design(seed), verilog)
    assert_lints_clean(folder / "top.v")


def test_a_planted_difference_breaks_the_bounded_miter(tmp_path):
    verilog = random_design(1).verilog()
    assert not agree_for(
        CYCLES, tmp_path, random_design(1), verilog.replace("assign y_o = ", "assign y_o = ~")
    )
