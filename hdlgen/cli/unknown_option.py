"""What to say about an option that a command does not have."""

import re
from collections.abc import Iterator, Sequence

import click

from hdlgen.cli.common import FamilyGroup
from hdlgen.support.arguments import close_spelling

_MOST_NAMED = 3
_PRELOAD_WORDS = ("init", "init-file", "preload", "firmware")


def explain(name: str, context: click.Context) -> str:
    own, word = _options(context.command), name.lstrip("-").lower()
    sentences = [f"No such option {name!r}."]
    if word in _PRELOAD_WORDS:
        return f"{sentences[0]} To preload a RAM, make an image with 'hdlgen image' and name it in INIT_FILE."
    if close := close_spelling(name, [spelling for option in own for spelling in option.opts]):
        sentences.append(f"Did you mean {close!r}?")
    elif related := [max(option.opts, key=len) for option in own if _mentions(option, word)]:
        sentences.append(f"For '{word}', see {_listed(related)}.")
    if owners := list(dict.fromkeys(_owners(name, context.find_root()))):
        sentences.append(f"It is an option of {_listed(owners)}.")
    return " ".join(sentences)


def _options(command: click.Command | None) -> list[click.Option]:
    parameters = command.params if command else []
    return [each for each in parameters if isinstance(each, click.Option) and not each.hidden]


def _mentions(option: click.Option, word: str) -> bool:
    text = " ".join([*option.opts, (option.help or "").partition("  [")[0]]).lower().replace("-", " ")
    return len(word) > 3 and bool(re.search(rf"\b{re.escape(word.replace('-', ' '))}s?\b", text))


def _owners(name: str, root: click.Context) -> Iterator[str]:
    """The commands that have the option, or the families if only some of those have it."""

    def has(command: click.Command | None) -> bool:
        return any(name in option.opts for option in _options(command))

    assert isinstance(root.command, click.Group)
    for title in root.command.list_commands(root):
        command = root.command.get_command(root, title)
        if isinstance(command, FamilyGroup):
            families = command.list_commands(root)
            having = [family for family in families if has(command.get_command(root, family))]
            yield from [f"'hdlgen {title}'"] if having == families else map("the family {}".format, having)
        elif has(command):
            yield f"'hdlgen {title}'"


def _listed(names: Sequence[str]) -> str:
    *first, last = [*names[:_MOST_NAMED], *["others"] * (len(names) > _MOST_NAMED)]
    return f"{', '.join(first)} and {last}" if first else last
