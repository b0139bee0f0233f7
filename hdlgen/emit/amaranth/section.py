"""Logic that the Verilog shows under one comment."""

from typing import Any

from amaranth.hdl import Elaboratable, Module


class Section(Elaboratable):
    """Used like a Module. It adds itself to `parent` as the submodule `name`."""

    def __init__(self, parent: Module, name: str, comment: str) -> None:
        self.comment, self._module = comment, (m := Module())
        self.d, self.submodules = m.d, m.submodules
        self.If, self.Elif, self.Else = m.If, m.Elif, m.Else
        self.Switch, self.Case, self.Default = m.Switch, m.Case, m.Default
        parent.submodules[name] = self

    def elaborate(self, platform: Any) -> Module:
        return self._module
