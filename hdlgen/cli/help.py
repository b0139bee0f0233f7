"""Help that shows the few options most users need, and then the others by topic."""

from collections.abc import Callable
from typing import Any

import click

from hdlgen.support.arguments import TopicOption
from hdlgen.support.options import MAIN

GENERAL = "General"


def under(topic: str) -> Callable[..., Callable[[Any], Any]]:
    """A `click.option` for options of this topic."""
    return lambda *names, **settings: click.option(*names, cls=TopicOption, topic=topic, **settings)


def by_topic(command: click.Command, context: click.Context) -> dict[str, list[click.Option]]:
    """The main options first and the general ones last. Hidden options are left out."""
    topics: dict[str, list[click.Option]] = {MAIN: []}
    for option in command.get_params(context):
        if isinstance(option, click.Option) and not option.hidden:
            usual = GENERAL if "--help" in option.opts else MAIN
            topics.setdefault(option.topic if isinstance(option, TopicOption) else usual, []).append(option)
    topics[GENERAL] = topics.pop(GENERAL, [])
    return {topic: options for topic, options in topics.items() if options}


class TopicCommand(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for topic, options in by_topic(self, ctx).items():
            with formatter.section(topic):
                formatter.write_dl([record for each in options if (record := each.get_help_record(ctx))])
