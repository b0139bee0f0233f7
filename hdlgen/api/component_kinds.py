"""What makes a class a public Amaranth component: its keywords, and its ports in its docstring."""

from collections.abc import Callable, Collection, Mapping
from functools import cached_property
from typing import Any, TypeVar

from hdlgen.api.docstrings import extended
from hdlgen.api.keywords import with_options
from hdlgen.api.port_survey import SurveyedPort, survey
from hdlgen.codes.making import make_code
from hdlgen.design.block import Wrapper
from hdlgen.design.design import Design
from hdlgen.design.port import Port
from hdlgen.design.ports import ports
from hdlgen.project.catalogue import CATALOGUE, design_for
from hdlgen.support.options import Parameter, parameters

C = TypeVar("C", bound=type)


class Description:
    """A component's `__doc__`. Finding the ports takes many designs, so it waits until someone reads it."""

    def __init__(self, text: str, find_ports: Callable[[], list[SurveyedPort]]) -> None:
        self._text, self._find_ports = text, find_ports

    @cached_property
    def ports(self) -> list[SurveyedPort]:
        return self._find_ports()

    def __get__(self, instance: object, owner: type | None = None) -> str:
        return extended(self._text, Attributes=[port.entry for port in self.ports])


def module_component(
    role: str, family: str = "hsiao", refused: Collection[str] = (), **sample: Any
) -> Callable[[C], C]:
    """For one of a design's `roles`. The family with the options `sample` gives a small code that has it.

    `refused` names options that it never goes with, and that are slow to try.
    """
    options = CATALOGUE.common_options
    tried = {name: each for name, each in options.items() if name not in refused}
    return _component(
        options,
        lambda: survey(_maker(family, sample or {"k": 4}, {}), lambda design: ports(design, role), tried),
    )


def wrapper_component(kind: type[Wrapper[Design]], *fixed: str) -> Callable[[C], C]:
    """For a wrapper. The class decides the options in `fixed`, by attributes of the same names."""

    def wrapper_ports(design: Design) -> list[Port]:
        assert design.wrapper is not None
        return design.wrapper.ports(design)

    def decorate(component: C) -> C:
        own = {name: each for name, each in parameters(kind.option_type).items() if name not in fixed}
        least = {
            name: each.option.low or each.option.choices[0] for name, each in own.items() if each.required
        }
        values = {"block": kind.role} | least | {name: getattr(component, name) for name in fixed}
        options = own | CATALOGUE.common_options
        return _component(options, lambda: survey(_maker("hsiao", {"k": 8}, values), wrapper_ports, options))(
            component
        )

    return decorate


def _maker(
    family: str, sample: Mapping[str, Any], values: Mapping[str, Any]
) -> Callable[[Mapping[str, Any]], Design]:
    code = make_code(family, sample)
    return lambda more: design_for(code, {**values, **more})


def _component(
    options: Mapping[str, Parameter], find_ports: Callable[[], list[SurveyedPort]]
) -> Callable[[C], C]:
    def decorate(component: Any) -> Any:
        component.__doc__ = Description(with_options(options)(component).__doc__, find_ports)
        return component

    return decorate
