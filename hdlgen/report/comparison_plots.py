"""The plots of `compare`. They are drawn in logarithms, which hold what a float cannot."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from hdlgen.report.estimates import decimal
from hdlgen.report.fault_sheet import Facts
from hdlgen.report.plots import BLUE, GREY, INK, ORANGE, plot
from hdlgen.support.document import Picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLOURS = (BLUE, ORANGE, "#2e8b57", "#c0392b", "#7b52ab", "#8c564b", "#c2479b", "#148f9c", "#7f7f1a", INK)
_GRID = "#e6ebf0"


def cost_plot(codes: Sequence[Facts]) -> Picture:
    """One row for each code, since many would share a point of a scatter plot."""
    ranked = sorted(codes, key=lambda code: -_log(code["reliability"]["any"]["fit"]))
    rows = range(len(ranked))

    def draw(figure: "Figure") -> None:
        bits, gates, failures = figure.subplots(1, 3, sharey=True, width_ratios=(1, 1.2, 2.4))
        for axes, title, values in (
            (bits, "Check bits", [code["check_bits"] for code in ranked]),
            (gates, "Gates of both modules", [c["encoder"]["gates"] + c["decoder"]["gates"] for c in ranked]),
        ):
            axes.bar_label(axes.barh(rows, values, 0.62, color=GREY), padding=3, fontsize=8)
            axes.set(title=title, xlim=(0, 1.3 * max(values)), xticks=[])
            axes.spines["bottom"].set_visible(False)
        for kind, colour, size in (("uncorrectable", BLUE, 64), ("silent", ORANGE, 24)):
            _mark_rates(failures, [code["reliability"][kind]["fit"] for code in ranked], colour, size)
            failures.scatter([], [], size, colour, label=kind)
        failures.scatter([], [], 40, "white", marker="<", edgecolors=INK, label="upper bound")
        failures.set_title("Failure rate in FIT (left is better)")
        failures.grid(color=_GRID)
        figure.legend(loc="outside lower right", ncols=3)
        _as_powers(failures.xaxis)
        bits.set_yticks(rows, [code["label"] for code in ranked])
        bits.set_ylim(len(ranked) - 0.4, -0.6)

    caption = (
        "What each code costs, and the failures that it leaves under this fault model; the one that fails "
        "least is last. A line is the interval of a sampled rate. A rate of zero has no mark."
    )
    return Picture(plot(draw, 10.8, 1 + 0.26 * len(ranked)), caption)


def _mark_rates(axes: "Axes", rates: Sequence[Facts], colour: str, size: int) -> None:
    for row, rate in enumerate(rates):
        if rate["value"] and rate["low"]:
            ends = [float(decimal(rate[end]).log10()) for end in ("low", "high")]
            axes.plot(ends, [row, row], color=colour, lw=1.2, zorder=3)
            axes.scatter(_log(rate), row, size, colour, zorder=3)
        elif rate["high"]:
            bound = float(decimal(rate["high"]).log10())
            axes.scatter(bound, row, size + 12, "white", marker="<", edgecolors=colour, zorder=3)


def error_rate_plot(codes: Sequence[Facts]) -> Picture:
    families = list(dict.fromkeys(code["family"] for code in codes))
    colours = {family: _COLOURS[index % len(_COLOURS)] for index, family in enumerate(families)}
    titles = {
        "failed": "Probability that a word is not corrected",
        "silent": "Probability that it is silently wrong",
    }

    def draw(figure: "Figure") -> None:
        for axes, (outcome, title) in zip(
            figure.subplots(2, 1, gridspec_kw={"hspace": 0.06}), titles.items(), strict=True
        ):
            ranked = sorted(codes, key=lambda code: _curve(code, outcome)[0][1])
            for rank, code in enumerate(ranked):
                _draw_curve(axes, code, outcome, colours[code["family"]], (rank + 0.5) / len(ranked))
            axes.set(title=title, xlabel="bit error rate", xmargin=0.01)
            axes.grid(color=_GRID)
            axes.yaxis.tick_right()
            axes.spines["left"].set_visible(False)
            axes.spines["right"].set_visible(True)
            _as_powers(axes.xaxis)
            _as_powers(axes.yaxis)

    caption = (
        "With independent bit errors. A curve's slope is the fewest wrong bits that cause the failure, so "
        "codes of one strength lie together; the names are in the order of the curves. A dashed curve is "
        "sampled, or an upper bound."
    )
    return Picture(plot(draw, 10.8, 1.6 + 0.36 * len(codes)), caption)


def _curve(code: Facts, outcome: str) -> list[tuple[float, float]]:
    return sorted((float(decimal(row["ber"]).log10()), _log(row[outcome])) for row in code["probabilities"])


def _draw_curve(axes: "Axes", code: Facts, outcome: str, colour: str, name_height: float) -> None:
    points = _curve(code, outcome)
    exact = all(row[outcome]["method"] == "exact" for row in code["probabilities"])
    axes.plot(*zip(*points, strict=True), "o-" if exact else "o--", color=colour, lw=1.2, ms=3, markevery=[0])
    leader = {"arrowstyle": "-", "color": colour, "lw": 0.5, "alpha": 0.6, "relpos": (1, 0.5)}
    axes.annotate(
        code["label"],
        points[0],
        (-0.14, name_height),
        textcoords="axes fraction",
        arrowprops=leader,
        color=colour,
        ha="right",
        va="center",
    )


def _log(figure: Facts) -> float:
    return float(decimal(figure["value"] or figure["high"]).log10())


def _as_powers(axis: Any) -> None:
    from matplotlib.ticker import MaxNLocator

    axis.set_major_locator(MaxNLocator(8, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
    axis.set_major_formatter(lambda power, _: f"1e{power:g}" if power else "1")
