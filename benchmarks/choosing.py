"""The table of docs/choosing.md: python benchmarks/choosing.py [--write]"""

import click
from page import replace_section

from hdlgen.analysis.options import AnalysisOptions
from hdlgen.report.comparison import compare
from hdlgen.report.comparison_sheet import cost_table
from hdlgen.support.document import print_document


@click.command()
@click.option("--write", is_flag=True, help="Put the table into docs/choosing.md.")
def main(write: bool) -> None:
    table = print_document([cost_table(compare(64, AnalysisOptions()))], markdown=True).rstrip()
    print(table)
    if write:
        replace_section("choosing.md", "compare", table)


if __name__ == "__main__":
    main()
