"""The plots and tables of docs/theory/soft.md: python benchmarks/soft.py [--write]"""

from collections.abc import Callable
from functools import partial
from math import erfc
from typing import Any

import click
import numpy as np
from page import DOCS, replace_section

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.circuits.codec import soft_module
from hdlgen.codes.cosets import cosets_of
from hdlgen.codes.families.reed_muller import evaluations, monomials
from hdlgen.logic.measure import measure
from hdlgen.model.wagner import Wagner
from hdlgen.project.catalogue import make_design
from hdlgen.report.plots import BLUE, GREY, INK, ORANGE, plot
from hdlgen.support.document import Table, print_document
from hdlgen.support.files import write_files
from hdlgen.support.progress import track

PUBLISHED = {"8-6": "117-125", "9-5-4": "173-189", "9-5-8": "189-205", "9-5-16": "205-221"}
REED_MULLER = ((1, 4), (2, 5), (2, 6), (3, 6))
BATCH, MOST_WORDS, ENOUGH_WORD_ERRORS, FEWEST_WORD_ERRORS = 20_000, 400_000, 300, 15
ERROR_RATE = 1e-4

Curve = dict[int, float]
"""The bit error rate by Eb/N0 in dB."""
Decode = Callable[[Any], Any]


def transmit(code: Any, decibels: float, count: int, random: np.random.Generator) -> tuple[Any, Any]:
    """Random data, and what arrives of its codewords when 0 is sent as +1 and 1 as -1."""
    data = random.integers(0, 2, (count, code.k), np.uint8)
    deviation = (2 * code.k / code.n * 10 ** (decibels / 10)) ** -0.5
    return data, 1 - 2.0 * code.encode(data) + random.normal(0, deviation, (count, code.n))


def curve(code: Any, decode: Decode, most_words: int = MOST_WORDS) -> Curve:
    rates = {}
    for decibels in range(1, 12):
        random, sent, wrong_bits, wrong_words = np.random.default_rng(decibels), 0, 0, 0
        while sent < most_words and wrong_words < ENOUGH_WORD_ERRORS:
            data, values = transmit(code, decibels, BATCH, random)
            wrong = decode(values) != data
            sent, wrong_bits, wrong_words = (
                sent + BATCH,
                wrong_bits + wrong.sum(),
                wrong_words + wrong.any(1).sum(),
            )
        if wrong_words >= FEWEST_WORD_ERRORS:
            rates[decibels] = wrong_bits / sent / code.k
        if wrong_bits / sent / code.k < ERROR_RATE:
            break
    return rates


def hard(code: Any, values: Any) -> Any:
    return code.decode(values < 0).data


def soft(code: Any, bits: int | None, values: Any) -> Any:
    if bits:
        step, top = 3 / 2**bits, 2**bits - 1
        values = np.clip(2 * np.floor(values / step) + 1, -top, top)
    data = hdlgen.soft_decode(code, values, sections=6).data
    return data[:, None] >> np.arange(code.k, dtype=np.uint64) & 1


def majority_logic(order: int, log_length: int, values: Any) -> Any:
    """Reed's algorithm with no flags: it always gives its votes, and 0 on a tie."""
    word, terms = np.ascontiguousarray((values < 0).T), monomials(order, log_length)
    votes = np.zeros((len(terms), len(values)), bool)
    for degree in reversed(range(order + 1)):
        own = [index for index, term in enumerate(terms) if term.bit_count() == degree]
        for index in own:
            axes = tuple(log_length - 1 - variable for variable in gf2.ones(terms[index]))
            sums = np.bitwise_xor.reduce(word.reshape(*[2] * log_length, -1), axes).reshape(-1, len(values))
            votes[index] = sums.sum(0, dtype=np.uint8) > len(sums) // 2
        for index in own:
            word[list(gf2.ones(evaluations(terms[index], list(range(len(word))))))] ^= votes[index]
    return votes.T


def uncoded() -> Curve:
    return {decibels: erfc(10 ** (decibels / 20)) / 2 for decibels in range(1, 11)}


def needed(rates: Curve) -> str:
    """Eb/N0 at ERROR_RATE, interpolated in the logarithm."""
    logs = -np.log(list(rates.values()))
    return (
        f"{np.interp(-np.log(ERROR_RATE), logs, list(rates)):.1f}"
        if min(rates.values()) < ERROR_RATE
        else "not reached"
    )


def draw(panels: dict[str, dict[str, Curve]], styles: list[tuple[str, str]], figure: Any) -> None:
    for axes, (title, curves) in zip(
        figure.subplots(1, len(panels), sharey=True), panels.items(), strict=True
    ):
        for (label, rates), (colour, line) in zip(curves.items(), styles, strict=True):
            axes.semilogy(list(rates), list(rates.values()), line, color=colour, label=label, markersize=3)
        axes.semilogy(list(uncoded()), list(uncoded().values()), ":", color=GREY, label="no code")
        axes.set(title=title, xlabel="Eb/N0 (dB)", xlim=(1, 10), ylim=(1e-5, 0.3))
        axes.set_yticks([10.0**-power for power in range(1, 6)], [f"1e-{power}" for power in range(1, 6)])
        axes.grid(color=GREY, alpha=0.25)
        axes.legend(loc="lower left")
    figure.axes[0].set_ylabel("data bit error rate")


def soft_panels() -> dict[str, dict[str, Curve]]:
    panels = {}
    for variant in ("8-6", "9-5-4"):
        code = hdlgen.e18(variant)
        decoders = {"hard": partial(hard, code)} | {
            f"soft, Q = {q}": partial(soft, code, q) for q in (1, 2, 3)
        }
        decoders["soft, unquantised"] = partial(soft, code, None)
        panels[f"e18 {variant}"] = {
            label: curve(code, decode) for label, decode in track(list(decoders.items()), variant)
        }
    return panels


def reed_muller_panels() -> dict[str, dict[str, Curve]]:
    voted, flagged = {}, {}
    for order, log_length in track(REED_MULLER, "Reed-Muller"):
        code, systematic = hdlgen.rm(order, log_length, nonsystematic=True), hdlgen.rm(order, log_length)
        label = f"RM({order},{log_length}): ({code.n},{code.k},{code.d})"
        voted[label] = curve(code, partial(majority_logic, order, log_length), 2_000_000)
        flagged[label] = curve(systematic, partial(hard, systematic), 1_000_000)
    return {"majority logic": voted, "generated decoder": flagged}


def operations_table() -> Table:
    """The paper gives totals and no schedule. This fixed schedule has exactly its bounds:

    - 30 for the four correlations of each block, in Gray order;
    - 2 x (24, 32, 40 or 48) for the sum and the weaker of two neighbouring blocks, by pair of patterns;
    - 4 for the sum and the weakest block of each coset, and 1 more if it breaks the parity;
    - 1 for each coset but the first, to find the best.

    `wagner` also pairs the blocks so that the cosets share the most. At worst, its test against the best so
    far adds one operation for each coset but the first. Signs, magnitudes and doubling are free.
    """
    rows = []
    for variant, published in PUBLISHED.items():
        code, random = hdlgen.e18(variant, nonsystematic=True), np.random.default_rng(1)
        noise, signal = random.normal(size=(5000, code.n)), transmit(code, 4, 5000, random)[1]
        plain = Wagner(cosets_of(code), thrifty=False)
        fixed = [plain.decode(values)[1] for values in noise.tolist()]
        ours, typical = (hdlgen.soft_decode(code, v, method="wagner").operations for v in (noise, signal))
        viterbi = hdlgen.soft_decode(code, noise[0], sections=6).operations
        ranges = (f"{min(counts)}-{max(counts)}" for counts in (fixed, ours))
        rows.append([variant, published, *ranges, f"{ours.mean():.0f}", f"{typical.mean():.0f}", viterbi])
    headers = ["variant", "published", "fixed schedule", "`wagner`", "mean", "mean at 4 dB"]
    return Table([*headers, "`viterbi`, 6 sections"], rows)


def size_table() -> Table:
    rows = []
    for variant, bits in (("8-6", 2), ("8-6", 3), ("8-6", 4), ("9-5-4", 3), ("9-5-8", 3), ("9-5-16", 3)):
        size = measure(soft_module(make_design("e18", {"variant": variant, "soft_bits": bits})).net)
        rows.append([variant, bits, size.gates, size.flip_flops, size.depth])
    return Table(["variant", "Q", "gates", "flip-flops", "deepest of 6 stages"], rows)


def gain_table(panels: dict[str, dict[str, Curve]]) -> Table:
    labels = list(next(iter(panels.values())))
    return Table(["", *labels], [[title, *map(needed, curves.values())] for title, curves in panels.items()])


@click.command()
@click.option("--write", is_flag=True, help="Put the plots and tables into docs/.")
def main(write: bool) -> None:
    e18, reed_muller = soft_panels(), reed_muller_panels()
    tables = {"operations": operations_table(), "size": size_table()}
    for name, table in (tables | {"gain": gain_table(e18), "reed-muller": gain_table(reed_muller)}).items():
        text = print_document([table], markdown=True)
        print(text)
        if write:
            replace_section("theory/soft.md", name, text.rstrip())
    if write:
        soft_styles = [(ORANGE, "o-"), (GREY, "v-"), (BLUE, "^--"), (BLUE, "s-"), (INK, "-")]
        code_styles = [(GREY, "v-"), (ORANGE, "o-"), (BLUE, "s-"), (INK, "^-")]
        write_files(
            {
                DOCS / "figures/soft.svg": plot(partial(draw, e18, soft_styles), 8.5, 3.8),
                DOCS / "figures/reed-muller.svg": plot(partial(draw, reed_muller, code_styles), 8.5, 3.8),
            }
        )


if __name__ == "__main__":
    main()
