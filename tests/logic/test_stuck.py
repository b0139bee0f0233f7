from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from hdlgen.logic.stuck import signals
from hdlgen.logic.stuck.cover import few_words

VARIABLES, CASES = 5, 3
ONES = (1 << CASES) - 1


def value(signal, data):
    if isinstance(signal, int):
        return signal
    row = sum(((mask & data).bit_count() & 1) << index for index, mask in enumerate(signal.basis))
    return signal.planes[row] ^ ONES * ((signal.mask & data).bit_count() & 1)


@settings(max_examples=150)
@given(st.randoms(use_true_random=False))
def test_symbolic_signals_agree_with_each_data_word(random):
    every = range(1 << VARIABLES)
    wires = [signals.affine(random.choice([0, *every]), random.getrandbits(CASES)) for _ in range(5)]
    for _ in range(10):
        operands = random.sample(wires, random.randint(1, 3))
        table = random.choice([random.getrandbits(1 << len(operands)), 0x96 % (1 << (1 << len(operands)))])
        wires.append(result := signals.apply(table, operands, ONES))
        for data, case in product(every, range(CASES)):
            row = sum((value(each, data) >> case & 1) << index for index, each in enumerate(operands))
            assert value(result, data) >> case & 1 == table >> row & 1
        planes = {value(result, data) for data in every}
        assert isinstance(result, int) == (len(planes) == 1)
        if result != 0:
            case, data = signals.witness(result, ONES)
            assert value(result, data) >> case & 1


@given(st.lists(st.integers(1, 2**70 - 1).map(lambda x: x & x >> 1 & x >> 3 or x), max_size=40))
def test_the_chosen_words_detect_all_and_none_is_spare(faults):
    chosen = few_words(faults, 70)
    hits = [[word for word in chosen if fault >> word & 1] for fault in faults]
    assert all(hits)
    assert all([word] in hits for word in chosen)
