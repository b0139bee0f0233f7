"""The soft-input decoder of the e18 codes: Wagner's rule in every coset at once, then a tournament.

A level x of Q bits stands for the odd number 2^Q - 1 - 2x, so a block's correlation is odd too and never
zero. It is held as a sign and a strength s, for the magnitude 2s + 1.
"""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.codes.cosets import NEIGHBOURS, Coset, Pairing, best_pairing, cosets_of
from hdlgen.codes.families.e18 import BLOCK_BITS, BLOCKS
from hdlgen.codes.trellis import trellis_order
from hdlgen.design.design import Design
from hdlgen.logic.arithmetic import Number, add, choose, greater
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert


class _Block(NamedTuple):
    """One block of a coset, or the weakest of several."""

    inverted: Bit
    """The values favour the complement of the pattern."""
    strength: Number
    where: dict[int, Bit]
    """For each block in question, whether it is this one."""


def build_soft_decoder(design: Design, bits: int) -> Netlist:
    code, net = design.code, Netlist()
    soft = net.input("soft_i", code.n * bits)
    stored = [
        [bit ^ design.invert >> j & 1 for bit in soft[bits * j : bits * (j + 1)]] for j in range(code.n)
    ]
    order, cosets = trellis_order(code), cosets_of(code)
    # The first independent bits tell codewords apart and sort them, so no others need be carried along.
    rows, keys = gf2.row_reduce([gf2.gather(row, order) for row in code.g_rows], range(code.n))
    with net.section("block", "Each block of three bits against each pattern: the sign and the strength."):
        blocks = {
            (block, pattern): _block(net, [stored[j] for j in order], block, pattern)
            for block in range(BLOCKS)
            for pattern in sorted({coset.patterns[block] for coset in cosets})
        }
    entrants, pairing = [], best_pairing(cosets)
    for number, coset in enumerate(cosets):
        own = [blocks[block] for block in enumerate(coset.patterns)]
        score, word = _wagner(net, coset, own, pairing, f"coset{number}")
        entrants.append([*(invert(word[key]) for key in reversed(keys)), *score])
    with net.section(
        "best", "The highest score wins; of equal ones, the first codeword in dictionary order."
    ):
        winner = _tournament(net, entrants)
    with net.section("result", "The winner's data, and whether the hard decisions were no codeword."):
        key_bits = [invert(bit) for bit in reversed(winner[: code.k])]
        data_of_keys = [gf2.apply(code.data_rows, gf2.scatter(row, order)) for row in rows]
        sums = gf2.transpose(data_of_keys, code.k)
        net.output("data_o", [net.xor_tree(key_bits[key] for key in gf2.ones(row)) for row in sums])
        syndrome = [net.xor_tree(stored[j][-1] for j in gf2.ones(row)) for row in code.h_rows]
        net.scalar_output("corrected_o", net.or_tree(net.name_each(syndrome, "syndrome")))
    return net


def _block(net: Netlist, levels: Sequence[Number], block: int, pattern: int) -> _Block:
    a, b, c = ([bit ^ pattern >> j & 1 for bit in levels[BLOCK_BITS * block + j]] for j in range(BLOCK_BITS))
    # Adding 2^(Q-1) + 1 moves the middle of the sum's range to where its top bit changes.
    raised = [*c[:-1], invert(c[-1]), c[-1]]
    *low, inverted = add(net, add(net, a, b, len(a) + 1, ONE), raised, len(a) + 2)
    name = f"block{block}_{f'{pattern:03b}'[::-1]}"
    net.name(inverted, f"{name}_inverted")
    strength = net.name_each([net.xor(bit, invert(inverted)) for bit in low], f"{name}_strength")
    return _Block(inverted, strength[: _strongest(len(a)).bit_length()], {block: ONE})


def _strongest(soft_bits: int) -> int:
    return (BLOCK_BITS * ((1 << soft_bits) - 1)) // 2


def _wagner(
    net: Netlist, coset: Coset, blocks: Sequence[_Block], pairing: Pairing, name: str
) -> tuple[Number, list[Bit]]:
    """The coset's best word, and its score: half its correlation, less 2."""
    with net.section("weakest", "In each coset: whether the signs break the parity, and the weakest block."):
        broken = net.name(net.xor_tree(block.inverted for block in blocks) ^ coset.odd, f"{name}_broken")
        of_pairs = [_weaker(net, blocks[a], blocks[b]) for a, b in NEIGHBOURS]
        weakest = reduce(lambda early, late: _weaker(net, early, late), of_pairs)
        net.name_each(weakest.strength, f"{name}_weakest")
        inverted = [net.xor(b.inverted, net.and_(broken, weakest.where[j])) for j, b in enumerate(blocks)]
        net.name_each(inverted, f"{name}_inverted")
    with net.section("score", "Each coset's score: its strengths, less the cost of mending the parity."):
        size = len(weakest.strength)
        width = size + 3
        first, second, third = (
            add(net, blocks[a].strength, blocks[b].strength, size + 1) for a, b in pairing
        )
        total = add(net, add(net, first, second, size + 2), third, width, ONE)
        # The complement of 2s is -(2s + 1).
        doubled = [ZERO, *weakest.strength, ZERO, ZERO]
        score = add(net, total, [net.and_(broken, invert(bit)) for bit in doubled], width)
        net.name_each(score, f"{name}_score")
    word = [
        bit ^ p >> j & 1 for bit, p in zip(inverted, coset.patterns, strict=True) for j in range(BLOCK_BITS)
    ]
    return score, word


def _weaker(net: Netlist, early: _Block, late: _Block) -> _Block:
    """On a tie the earlier block gives way only if that makes its first bit 0."""
    is_early = greater(net, [early.inverted, *late.strength], [ZERO, *early.strength])
    inverted, *strength = choose(
        net, is_early, [early.inverted, *early.strength], [late.inverted, *late.strength]
    )
    where = {block: net.and_(bit, is_early) for block, bit in early.where.items()}
    where |= {block: net.and_(bit, invert(is_early)) for block, bit in late.where.items()}
    return _Block(inverted, strength, where)


def _tournament(net: Netlist, entrants: Sequence[Number], first: int = 0) -> Number:
    if len(entrants) == 1:
        return entrants[0]
    half = len(entrants) // 2
    low, high = _tournament(net, entrants[:half], first), _tournament(net, entrants[half:], first + half)
    name = f"best{first}to{first + len(entrants) - 1}"
    return net.name_each(choose(net, net.name(greater(net, high, low), f"{name}_is_upper"), high, low), name)
