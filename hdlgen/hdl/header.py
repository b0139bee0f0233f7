"""The names and directions of a module's ports, as a front end reads them."""

from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from hdlgen.hdl.circuit import Unsupported
from hdlgen.support.text import read_bytes
from hdlgen.support.tools import first_error, run_tool

_DIRECTIONS = {"in": "input", "out": "output"}


def verilog_ports(path: Path, top: str, macros: Sequence[str] = ()) -> dict[str, str]:
    """By name: "input", "output" or another direction."""
    from pyslang import Bag, SourceManager
    from pyslang.ast import Compilation, CompilationOptions
    from pyslang.parsing import PreprocessorOptions
    from pyslang.syntax import SyntaxTree

    preprocessing, options, manager = PreprocessorOptions(), CompilationOptions(), SourceManager()
    preprocessing.predefines = list(macros)
    options.topModules = {top}
    bag = Bag([preprocessing, options])
    compilation = Compilation(bag)
    text = read_bytes(path).decode("utf-8-sig", errors="replace")
    tree = SyntaxTree.fromBuffer(manager.assignText(text), manager, bag)
    compilation.addSyntaxTree(tree)
    for instance in compilation.getRoot().topInstances:
        directions = {
            port.name: port.direction.name.lower() if hasattr(port, "direction") else "interface"
            for port in instance.body.portList
        }
        return {name: _DIRECTIONS.get(direction, direction) for name, direction in directions.items()}
    raise Unsupported(f"slang finds no module {top} in {path.name}")


def vhdl_ports(path: Path, top: str, ghdl: Path, seconds: float) -> dict[str, str]:
    """As `verilog_ports`, with the names in lower case."""
    command = [str(ghdl), "--file-to-xml", "--std=08", f"./{path.name}"]
    output = run_tool("ghdl", command, path.parent, seconds).stdout
    if "<?xml" not in output:
        raise Unsupported(first_error(output))
    tree = ElementTree.fromstring(output[output.index("<?xml") :])
    for entity in tree.iterfind(".//library_unit[@kind='entity_declaration']"):
        if entity.get("identifier") == top.lower():
            modes = {
                port.attrib["identifier"]: port.attrib["mode"] for port in entity.iterfind("port_chain/el")
            }
            return {name: _DIRECTIONS.get(mode, mode) for name, mode in modes.items()}
    raise Unsupported(f"ghdl finds no entity {top} in {path.name}")
