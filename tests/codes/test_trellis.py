from itertools import accumulate, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.trellis import Trellis, minimal_trellis


@st.composite
def sectioned_rows(draw, most_rows=6):
    sections = draw(st.lists(st.integers(1, 3), min_size=2, max_size=5))
    return draw(st.lists(st.integers(1, 2 ** sum(sections) - 1), min_size=1, max_size=most_rows)), sections


def paths(trellis):
    reached = [(0, 0)]
    for index, offset in enumerate(trellis.boundaries[:-1]):
        edges = trellis.edges(index)
        reached = [
            (e.end, word | e.label << offset) for state, word in reached for e in edges if e.start == state
        ]
    return sorted(word for _, word in reached)


def components(trellis):
    """Of the graph without its first and last state."""
    part = {
        (at, s): (at, s) for at, bits in list(enumerate(trellis.state_profile))[1:-1] for s in range(2**bits)
    }
    for index in range(1, len(trellis.sections) - 1):
        for edge in trellis.edges(index):
            old, new = part[index, edge.start], part[index + 1, edge.end]
            part = {state: new if name == old else name for state, name in part.items()}
    return len(set(part.values()))


@given(sectioned_rows())
def test_paths_are_the_codewords_and_states_are_as_few_as_can_be(case):
    rows, sections = case
    trellis, codewords = minimal_trellis(rows, sum(sections), sections), set(gf2.span(rows))
    assert paths(trellis) == sorted(codewords)
    assert len({row & -row for row in trellis.rows}) == len({row.bit_length() for row in trellis.rows})
    assert len({row.bit_length() for row in trellis.rows}) == gf2.rank(rows)
    for cut, bits in zip([0, *accumulate(sections)], trellis.state_profile, strict=True):
        past, future = sum(w >> cut == 0 for w in codewords), sum(w % 2**cut == 0 for w in codewords)
        assert 2**bits * past * future == len(codewords)
    assert [len(trellis.edges(index)) for index in range(len(sections))] == [
        2**b for b in trellis.edge_profile
    ]
    assert trellis.parallel_subtrellises == components(trellis)


@given(sectioned_rows(), st.integers(0, 6))
def test_the_product_pairs_states_and_adds_labels(case, split):
    rows, sections = case
    first, second = (minimal_trellis(part, sum(sections), sections) for part in (rows[:split], rows[split:]))
    for index in range(len(sections)):
        before, after = first.state_profile[index : index + 2]
        assert sorted((first * second).edges(index)) == sorted(
            (a.start | b.start << before, a.end | b.end << after, a.label ^ b.label)
            for a, b in product(first.edges(index), second.edges(index))
        )


def test_reed_muller_trellises_are_forneys():
    assert hdlgen.trellis(hdlgen.rm(1, 3, nonsystematic=True)).state_profile == (0, 1, 2, 3, 2, 3, 2, 1, 0)
    four = hdlgen.trellis(hdlgen.rm(2, 5, nonsystematic=True), sections=4)
    assert (four.state_profile, four.parallel_subtrellises) == ((0, 6, 6, 6, 0), 8)


@pytest.mark.parametrize("sections", [0, -2, 5, [], [12, 11], [25, -1], [12.0, 12.0], "24", 2.0])
def test_sections_must_fill_the_code(sections):
    with pytest.raises(hdlgen.InputError, match="24 bits cannot be cut"):
        hdlgen.trellis(hdlgen.golay(), sections)


def test_other_refusals():
    with pytest.raises(hdlgen.InputError, match="differ in their sections"):
        Trellis((3,), (1, 1), (0, 1)) * Trellis((3,), (2,), (0, 1))
    with pytest.raises(hdlgen.InputError, match="no section 24"):
        hdlgen.trellis(hdlgen.golay()).edges(24)
    with pytest.raises(hdlgen.InputError, match="too many to list"):
        hdlgen.trellis(hdlgen.hsiao(64), 1).edges(0)
