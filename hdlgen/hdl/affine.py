"""Proving that gates compute a matrix product plus a constant, or showing words on which they do not."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import xor
from random import Random

from hdlgen.algebra import gf2
from hdlgen.hdl.drift import Drifts, node_drifts, output_drifts
from hdlgen.hdl.hunt import rare_words, unit_directions
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Bit, Netlist, node_of
from hdlgen.logic.planes import bit_sets, propagate

MAX_EXHAUSTIVE_BITS = 20
_WORDS_AT_ONCE_LOG = 14
_RANDOM_WORDS = 1024


@dataclass(frozen=True)
class Affine:
    rows: tuple[int, ...]
    """For each output bit, the data bits whose XOR it is."""
    constant: int

    def __call__(self, word: int) -> int:
        return gf2.apply(self.rows, word) ^ self.constant


class NotAffine(Exception):
    """The output bit's values for 0, `first`, `second` and their XOR have odd parity."""

    def __init__(self, bit: int, first: int, second: int) -> None:
        self.bit, self.first, self.second = bit, first, second


class Undecided(Exception):
    """The output bit looks affine on every word tried, but there is no proof."""

    def __init__(self, bit: int) -> None:
        self.bit = bit


def affine_form(net: Netlist, suspects: Sequence[int] = ()) -> Affine:
    """Holds for all inputs. The netlist has the ports "data" and "stored". The suspects are tried first."""
    k = len(net.inputs["data"])
    constant, *units = _outputs(net, [0, *(1 << index for index in range(k))])
    rows = gf2.transpose([unit ^ constant for unit in units], len(net.outputs["stored"]))
    form = Affine(tuple(rows), constant)
    drifts = node_drifts(net, unit_directions(net))
    proved = output_drifts(net, drifts)["stored"]
    open_bits = [bit for bit, row in enumerate(rows) if proved[bit] != row]
    if not open_bits:
        return form
    for words in (suspects, *_suspects(net, drifts)):
        _check(net, form, words)
    for bit in open_bits:
        _check(net, form, _exceptions(net, form, bit))
    return form


def _outputs(net: Netlist, words: Sequence[int]) -> list[int]:
    return evaluate(net, {"data": words})["stored"] if words else []


def _suspects(net: Netlist, drifts: Drifts) -> Iterator[list[int]]:
    k, random = len(net.inputs["data"]), Random(1)
    yield [(1 << k) - 1, *(random.getrandbits(k) for _ in range(_RANDOM_WORDS))]
    yield from (words["data"] for words in rare_words(net, drifts))


def _check(net: Netlist, form: Affine, words: Sequence[int]) -> None:
    for word, actual in zip(words, _outputs(net, words), strict=True):
        if actual != form(word):
            # Setting the word's bits one by one, the first step that goes wrong gives two simple words.
            steps = [word & (2 << index) - 1 for index in gf2.ones(word)]
            errors = [out ^ form(step) for step, out in zip(steps, _outputs(net, steps), strict=True)]
            step, error = next(pair for pair in zip(steps, errors, strict=True) if pair[1])
            last = 1 << step.bit_length() - 1
            raise NotAffine(next(gf2.ones(error)), step ^ last, last)


def _exceptions(net: Netlist, form: Affine, bit: int) -> list[int]:
    """Tries every value of the data bits behind one output bit, and gives a word that breaks the form."""
    root, data = net.outputs["stored"][bit], net.inputs["data"]
    gates, read = net.live_gates([root]), net.nodes_behind([root])
    support = [index for index, each in enumerate(data) if node_of(each) in read]
    if len(support) > MAX_EXHAUSTIVE_BITS:
        raise Undecided(bit)
    low = min(len(support), _WORDS_AT_ONCE_LOG)
    ones = (1 << (1 << low)) - 1
    tables = {0: 0}

    def table(signal: Bit) -> int:
        return tables[node_of(signal)] ^ ones * (signal & 1)

    for high in range(1 << len(support) - low):
        lanes = [*bit_sets(low), *(ones * (high >> index & 1) for index in range(len(support) - low))]
        tables.update((node_of(data[index]), lane) for index, lane in zip(support, lanes, strict=True))
        propagate(net, gates, tables, ones)
        terms = (table(data[index]) for index in gf2.ones(form.rows[bit]))
        if wrong := reduce(xor, terms, table(root ^ form.constant >> bit & 1)):
            return [gf2.scatter(high << low | next(gf2.ones(wrong)), support)]
    return []
