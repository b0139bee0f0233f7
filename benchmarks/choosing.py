"""The figures of docs/reference/choosing.md: python benchmarks/choosing.py [--write]"""

import click
from page import DOCS, replace_section

from hdlgen.analysis.options import AnalysisOptions
from hdlgen.report.comparison import compare
from hdlgen.report.comparison_plots import cost_plot
from hdlgen.report.comparison_sheet import cost_table
from hdlgen.support.document import print_document
from hdlgen.support.files import write_files


@click.command()
@click.option("--write", is_flag=True, help="Put the tables and the plot into docs/reference/choosing.md.")
def main(write: bool) -> None:
    dram = compare(None, AnalysisOptions(layout="ddr4-18x4"))
    for section, facts in (("dram", dram), ("compare", compare(64, AnalysisOptions()))):
        table = print_document([cost_table(facts)], markdown=True).rstrip()
        print(table)
        if write:
            replace_section("reference/choosing.md", section, table)
    if write:
        write_files({DOCS / "figures/choosing.svg": cost_plot(dram["codes"]).svg})


if __name__ == "__main__":
    main()
