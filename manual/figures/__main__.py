"""Draws the named figures, or all of them, into docs/figures."""

import click

from manual.figures.catalogue import FIGURES, path_of
from manual.figures.svg import to_svg


@click.command(help=__doc__)
@click.argument("names", nargs=-1, type=click.Choice(list(FIGURES)))
def main(names: tuple[str, ...]) -> None:
    for name in names or FIGURES:
        path_of(name).write_text(to_svg(FIGURES[name]()), encoding="utf-8")
        click.echo(path_of(name))


if __name__ == "__main__":
    main()
