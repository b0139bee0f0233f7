"""The `compare` command as a function."""

from typing import Any

from hdlgen.analysis.options import AnalysisOptions
from hdlgen.api.keywords import with_options
from hdlgen.codes.registry import family_options
from hdlgen.report import comparison
from hdlgen.support.options import parameters


@with_options(parameters(AnalysisOptions), takes_code=False)
def compare(data_bits: int | None = None, **options: Any) -> dict[str, Any]:
    """Every family's cost and protection: the dictionary that `hdlgen compare --json` prints.

    Parameters
    ----------
    data_bits : int, optional
        Width of the data word. Leave it out with `layout`.
    """
    width = None if data_bits is None else family_options("hsiao")["data_bits"].check(data_bits)
    return comparison.compare(width, AnalysisOptions.of(options, "compare"))
