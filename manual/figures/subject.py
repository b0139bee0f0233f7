"""The design that a figure shows."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import hdlgen
from hdlgen.hdl.header import verilog_ports

NAME = "shown"


@dataclass(frozen=True)
class Subject:
    code: Mapping[str, Any]
    """The options of the family."""
    options: Mapping[str, Any]
    family: str = "hsiao"

    def generate(self, folder: Path) -> dict[str, dict[str, str]]:
        """Writes the Verilog. Returns each module's ports and directions, the outermost module last."""
        code = getattr(hdlgen, self.family)(**self.code)
        design = hdlgen.load(hdlgen.generate(code, folder, name=NAME, **self.options))
        return {module: verilog_ports(folder / f"{module}.v", module) for module in design.module_names}


def hsiao(data_bits: int, **options: Any) -> Subject:
    return Subject({"data_bits": data_bits}, options)
