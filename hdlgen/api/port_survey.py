"""Every port that a component can have, found by trying each option on a small design."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from hdlgen.api.docstrings import entry
from hdlgen.api.signatures import value_text
from hdlgen.design.design import Design
from hdlgen.design.port import Port
from hdlgen.design.ports import wrapper_clock_ports
from hdlgen.support.errors import InputError
from hdlgen.support.options import Parameter


@dataclass
class SurveyedPort:
    port: Port
    needs: tuple[str, ...] = ()
    """The settings beside which it first appeared."""
    added_by: list[str] = field(default_factory=list)
    reworded_by: list[str] = field(default_factory=list)
    """The options that its meaning depends on."""

    @property
    def text(self) -> str:
        text = f"{self.port.meaning[:1].upper()}{self.port.meaning[1:]}"
        if self.reworded_by:
            text += f", unless {' or '.join(self.reworded_by)} says otherwise"
        return f"{text}. Only with {' or '.join(self.added_by)}." if self.added_by else f"{text}."

    @property
    def entry(self) -> str:
        return entry(f"{self.port.name} : Signal, {'in' if self.port.is_input else 'out'}", self.text)


def survey(
    make: Callable[[Mapping[str, Any]], Design],
    ports_of: Callable[[Design], list[Port]],
    options: Mapping[str, Parameter],
) -> list[SurveyedPort]:
    """Each setting is tried alone, and then beside every setting that brought a new port."""

    def ports(values: Mapping[str, Any]) -> dict[str, Port]:
        design = make(values)
        clocks = wrapper_clock_ports(design)
        return {port.name: port for port in ports_of(design) if port not in clocks}

    found = {name: SurveyedPort(port) for name, port in ports({}).items()}
    settings = [(name, *setting) for name, parameter in options.items() for setting in _settings(parameter)]
    starts: list[tuple[dict[str, Any], tuple[str, ...]]] = [({}, ())]
    for start, labels in starts:  # grows on the way
        before = ports(start)
        for name, value, label in settings:
            try:
                after = {} if name in start else ports(start | {name: value})
            except InputError:
                continue
            if after.keys() - found.keys():
                starts.append((start | {name: value}, (*labels, label)))
            for port in after.values():
                known = found.setdefault(port.name, SurveyedPort(port, labels))
                if port.name not in before:
                    if known.needs == labels and label not in known.added_by:
                        known.added_by.append(label)
                elif port.meaning != before[port.name].meaning and f"`{name}`" not in known.reworded_by:
                    known.reworded_by.append(f"`{name}`")
    return list(found.values())


def _settings(parameter: Parameter) -> Iterator[tuple[Any, str]]:
    """Values other than the default, each with the words that name it."""
    name, option = parameter.name, parameter.option
    if parameter.kind is bool:
        yield not parameter.default, f"`{name}={not parameter.default}`"
    for choice in option.choices:
        if choice != parameter.default:
            yield choice, f"`{name}={value_text(choice)}`"
    if option.low is not None and not parameter.required:
        yield option.low + (option.low == parameter.default), f"`{name}`"
