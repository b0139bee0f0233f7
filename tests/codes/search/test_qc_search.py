import itertools

import pytest

import hdlgen
from hdlgen.algebra import polynomials
from hdlgen.codes.search.circulants.classes import classes_of
from hdlgen.codes.search.circulants.options import SearchOptions
from hdlgen.codes.search.circulants.search import search_qc
from hdlgen.codes.search.circulants.tabu import Tabu


def search(circulant, blocks, **options):
    """Every result is measured again by the family, which knows nothing of the weight matrix."""
    found = search_qc(SearchOptions.of({"circulant": circulant, "blocks": blocks, **options}))
    code = hdlgen.qc(circulant, found.polys, correct=0)
    assert (code.n, code.k, code.d) == (circulant * blocks, found.options.dimension, found.d)
    return found


@pytest.mark.parametrize(("m", "necklaces"), [(4, 6), (6, 14), (7, 20), (12, 352)])
def test_the_classes_are_the_nonzero_necklaces(m, necklaces):
    assert len(classes_of(m, 1).polynomials) == necklaces - 1


@pytest.mark.parametrize(("m", "factor"), [(6, 1), (9, 0b111), (64, (2**64 - 1) // 0xFF)])
def test_the_matrix_holds_the_weight_of_each_product(m, factor):
    classes = classes_of(m, factor)
    for (i, c), (j, other) in itertools.product(enumerate(classes.polynomials), repeat=2):
        message, product = polynomials.divide(other, factor)[0], 0
        for shift in range(m):
            product ^= (message >> shift & 1) * c << shift
        assert classes.weights[i, j] == classes.weights[j, i] == (product % 2**m ^ product >> m).bit_count()


@pytest.mark.parametrize(
    ("m", "blocks", "factor", "record"), [(15, 10, "31", 68), (21, 12, "3303", 120), (21, 8, "1101", 76)]
)
def test_records_of_table_i_are_reached_from_random_starts(m, blocks, factor, record):
    found = search(m, blocks, factor=factor, target=record, steps=2000)
    assert (found.d, found.stopped_by) == (record, "target")


def test_a_dimension_alone_tries_each_factor():
    # Of the divisors of x^15 - 1 that leave 7 bits, only the BCH generators give distance 5.
    found = search(15, 1, data_bits=7, steps=1010)
    assert found.d == 5 and found.factor in ("427", "721")


def test_the_search_stops_at_the_griesmer_bound():
    found = search(5, 3, data_bits=4, steps=10**6)
    assert (found.d, found.stopped_by) == (8, "bound") and found.steps < 500


@pytest.mark.parametrize(("m", "blocks"), [(2, 2), (2, 9), (3, 2), (4, 9)])
def test_fewer_classes_than_the_tabu_list_holds(m, blocks):
    weights = classes_of(m, 1).weights
    choices = itertools.combinations_with_replacement(range(len(weights)), blocks)
    best = max(weights[list(rows)].sum(axis=0).min() for rows in choices)
    assert search(m, blocks, steps=200).d == best


@pytest.mark.parametrize("limits", [{"steps": 1010}, {"steps": 2000, "target": 16}])
def test_the_seed_decides_the_code_and_the_jobs_do_not(limits):
    one, three, other = (search(8, 5, **limits, **more) for more in ({}, {"jobs": 3}, {"seed": 2}))
    assert one.polys == three.polys != other.polys


def test_the_budgets_are_kept():
    assert search(8, 2, steps=510, jobs=2).steps == 510
    ticks = itertools.count()
    found = search_qc(SearchOptions(8, 2, seconds=50), clock=lambda: next(ticks))
    assert found.stopped_by == "budget" and 0 < found.steps <= 50


def test_a_failing_job_is_not_taken_for_a_result(monkeypatch):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(Tabu, "walk", fail)
    with pytest.raises(MemoryError):
        search(9, 2, jobs=2)
