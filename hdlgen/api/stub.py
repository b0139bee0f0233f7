"""Prints the package's `__init__.pyi`, for `scripts/write-stub` to format."""

import inspect
import textwrap
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from hdlgen.api.component_kinds import Description
from hdlgen.api.docstrings import second_name
from hdlgen.api.signatures import type_text, value_text
from hdlgen.codes.registry import FAMILIES, family_options

_HEADER = "# Written by scripts/write-stub from the declarations of options and ports. Do not edit."


class Stub:
    def __init__(self) -> None:
        self._named: set[tuple[str, str]] = set()
        self._exported: dict[str, str] = {}

    def text(self) -> str:
        package = import_module("hdlgen")
        definitions = [
            line for name in package.__all__ for line in self._public(name, getattr(package, name))
        ]
        imports = [
            f"from {module} import {name}" for module, name in self._named if name not in self._exported
        ]
        imports += [f"from {module} import {name} as {name}" for name, module in self._exported.items()]
        summary = (package.__doc__ or "").partition("\n")[0]
        return "\n".join(
            [_HEADER, f'"""{summary}"""', *sorted(imports), f"__all__ = {package.__all__}", *definitions, ""]
        )

    def _public(self, name: str, value: Any) -> Iterator[str]:
        if name in FAMILIES:
            yield from self._family(name, value)
        elif "__signature__" in vars(value):
            yield self._function(name, inspect.signature(value), value.__doc__)
        elif isinstance(value, type) and hasattr(vars(value).get("__init__"), "__signature__"):
            yield from self._class(name, value)
        else:  # its source says it all
            self._exported[name] = value.__module__

    def _family(self, name: str, function: Any) -> Iterator[str]:
        """A second name is one more keyword; that of a required argument takes an overload."""
        signature, overloads = inspect.signature(function), []
        shorts = {key: short for key, each in family_options(name).items() if (short := second_name(each))}
        arguments = list(signature.parameters.values())
        for each in signature.parameters.values():
            if each.name in shorts and each.default is not each.empty:
                arguments.append(each.replace(name=shorts[each.name], kind=each.KEYWORD_ONLY))
        for index, each in enumerate(arguments):
            if each.name in shorts and each.default is each.empty:
                rest = [each.replace(name=shorts[each.name]), *arguments[index + 1 :]]
                overloads.append(arguments[:index] + [one.replace(kind=one.KEYWORD_ONLY) for one in rest])
        for index, variant in enumerate([arguments, *overloads]):
            if overloads:
                self._named.add(("typing", "overload"))
                yield "@overload"
            yield self._function(
                name, signature.replace(parameters=variant), None if index else function.__doc__
            )

    def _class(self, name: str, kind: Any) -> Iterator[str]:
        parent, _, module = kind.__module__.rpartition(".")
        self._named.add((parent, f"{module} as _{module}"))
        body = [f'"""{kind.__doc__}\n"""']
        if isinstance(description := vars(kind)["__doc__"], Description):
            self._named.add(("amaranth.hdl", "Signal"))
            for each in description.ports:
                body += [f"{each.port.name}: Signal", textwrap.fill(f'"""{each.text}"""', 100)]
        body.append(self._function("__init__", inspect.signature(kind.__init__), None))
        yield f"class {name}(_{module}.{name}):"
        yield textwrap.indent("\n".join(body), "    ")

    def _function(self, name: str, signature: inspect.Signature, docstring: str | None) -> str:
        words: list[str] = []
        for each in signature.parameters.values():
            if each.kind is each.KEYWORD_ONLY and "*" not in words:
                words.append("*")
            kind = "" if each.annotation is each.empty else f": {type_text(each.annotation, self._named)}"
            default = "" if each.default is each.empty else f" = {value_text(each.default)}"
            words.append(each.name + kind + default)
        head = f"def {name}({', '.join(words)}) -> {type_text(signature.return_annotation, self._named)}:"
        return f"{head}\n" + textwrap.indent(f'"""{docstring}\n"""' if docstring else "...", "    ")


if __name__ == "__main__":
    print(Stub().text())
