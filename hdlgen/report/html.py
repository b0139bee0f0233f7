"""A report as one HTML page that loads nothing and runs no script."""

import re
from base64 import b64encode
from collections.abc import Sequence
from html import escape

from hdlgen.support.document import Heading, Listing, Part, Picture, Table

_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2733; background: #fff; margin: 0 }
main { max-width: 1040px; margin: 0 auto; padding: 8px 24px 64px }
h1 { font-size: 26px; margin: 48px 0 12px; padding-bottom: 6px; border-bottom: 2px solid #1f5fa8;
     overflow-wrap: anywhere }
h1:first-child { margin-top: 24px }
h2 { font-size: 18px; margin: 28px 0 8px }
p, figcaption { max-width: 90ch; color: #44515f }
figcaption { font-size: 13px }
figure { margin: 16px 0 }
img { max-width: 100% }
.wide, pre { overflow-x: auto }
table { border-collapse: collapse; margin: 8px 0; font-variant-numeric: tabular-nums }
th, td { padding: 4px 14px; text-align: left; border-bottom: 1px solid #dde3ea }
th { background: #eef2f7; font-weight: 600 }
.number { text-align: right }
pre { background: #f4f6f9; padding: 12px 14px; border-radius: 4px; font-size: 13px }
"""
_DENSE_TABLES = """table { width: 100%; font-size: 13px }
th, td { padding: 4px 8px; white-space: nowrap }
th + th, td + td { text-align: right }
tbody tr:hover { background: #f4f6f9 }
"""
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def print_html(title: str, blocks: Sequence[Part], *, dense: bool = False) -> str:
    """`dense` suits tables of many columns of figures."""
    lines = [
        "<!DOCTYPE html>",
        '<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{escape(title)}</title><style>{_STYLE}{_DENSE_TABLES * dense}</style></head><body><main>",
        *map(_print_block, blocks),
        "</main></body></html>",
    ]
    return "\n".join(lines).encode("ascii", "xmlcharrefreplace").decode() + "\n"


def _print_block(block: Part) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level}>{escape(text)}</h{level}>"
        case Table():
            return _print_table(block)
        case Listing(lines):
            return "<pre>" + escape("\n".join(lines)) + "</pre>"
        case Picture(svg, caption):
            # As an image, each drawing keeps its ids and styles to itself.
            source, text = "data:image/svg+xml;base64," + b64encode(svg.encode()).decode(), escape(caption)
            return f'<figure><img alt="{text}" src="{source}"><figcaption>{text}</figcaption></figure>'
        case str():
            return f"<p>{escape(block)}</p>"


def _print_table(table: Table) -> str:
    cells = [["" if cell is None else str(cell) for cell in row] for row in table.rows]
    numeric = [
        all(re.fullmatch(r"[-+\d.,%/ ]*", row[column]) for row in cells)
        for column in range(len(table.headers))
    ]
    styles = [' class="number"' if right else "" for right in numeric]

    def line(tag: str, texts: Sequence[str]) -> str:
        pairs = zip(styles, texts, strict=True)
        return "<tr>" + "".join(f"<{tag}{style}>{escape(text)}</{tag}>" for style, text in pairs) + "</tr>"

    body = "\n".join(line("td", row) for row in cells)
    head = line("th", table.headers)
    return f'<div class="wide"><table><thead>{head}</thead><tbody>\n{body}\n</tbody></table></div>'
