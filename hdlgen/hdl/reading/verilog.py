"""An old Verilog module with its header, which slang elaborates."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hdlgen.hdl.circuit import Circuit
from hdlgen.hdl.macros import preprocess, without_skipped
from hdlgen.hdl.reader import SLANG_MACROS, Original, parameter_values, read_original
from hdlgen.hdl.reading.module import Header, Parameter, Port, View
from hdlgen.hdl.sources import Sources


def parameter_names(sources: Sources, top: str) -> list[str] | None:
    """Those that an instance can set; None if slang cannot tell."""
    with _elaborated(sources, top, {}, SLANG_MACROS) as body:
        return None if body is None else [symbol.name for symbol in _settable(body)]


def read_module(
    sources: Sources, top: str, values: Mapping[str, str], seconds: float
) -> tuple[Original, Header, View]:
    pairs = [f"{name}={value}" for name, value in values.items()]
    original = read_original(sources, top, pairs, seconds)
    with (
        _elaborated(sources, top, {}, original.predefined) as plain,
        _elaborated(sources, top, parameter_values(pairs), original.predefined) as body,
    ):
        parameters = _parameters(plain, body, values) if body and plain else []
        header = Header(top, "verilog", _ports(body, original.circuit), tuple(parameters))
    found = preprocess(sources, original.predefined)
    written = "\n".join(text for copy, text in sources.texts.items() if copy in sources.paths)
    view = View(
        found.tested,
        tuple(f"{name}={value}" for name, value in sources.macros.items()),
        tuple(dict.fromkeys(found.skipped)),
        tuple(name for name in sources.macros if not re.search(rf"\b{name}\b", written)),
    )
    return original, header, view


@contextmanager
def _elaborated(
    sources: Sources, top: str, values: Mapping[str, str], macros: Sequence[str]
) -> Iterator[Any]:
    """The body of an instance, or None. It lives only as long as its compilation."""
    from pyslang import Bag, SourceManager
    from pyslang.ast import Compilation, CompilationOptions
    from pyslang.parsing import PreprocessorOptions
    from pyslang.syntax import SyntaxTree

    overrides = ", ".join(f".{name}({value})" for name, value in values.items())
    texts = sources.texts | {"probe.sv": f"module hdlgen_probe; {top} #({overrides}) probed (); endmodule\n"}
    preprocessing, options, manager = PreprocessorOptions(), CompilationOptions(), SourceManager()
    preprocessing.predefines = list(macros)
    options.topModules = {"hdlgen_probe"}
    bag = Bag([preprocessing, options])
    with TemporaryDirectory(prefix="hdlgen") as scratch:
        for name, text in texts.items():
            Path(scratch, name).write_text(without_skipped(text), encoding="utf-8")
        files = [str(Path(scratch, name)) for name in (*sources.roots, "probe.sv")]
        tree = SyntaxTree.fromFiles(files, manager, bag)
    compilation = Compilation(bag)
    compilation.addSyntaxTree(tree)
    probes = [instance.body.find("probed") for instance in compilation.getRoot().topInstances]
    yield getattr(probes[0], "body", None) if probes else None


def _settable(body: Any) -> list[Any]:
    return [symbol for symbol in body.parameters if not symbol.isLocalParam]


def _ports(body: Any, circuit: Circuit) -> tuple[Port, ...]:
    wires = circuit.inputs | circuit.outputs
    types = (
        {port.name: port.type.canonicalType for port in body.portList if hasattr(port, "type")}
        if body
        else {}
    )
    ports = []
    for name in types if types.keys() == wires.keys() else circuit.order:
        width, type_ = len(wires[name]), types.get(name)
        size, dimensions = width, []
        while type_ is not None and type_.isUnpackedArray and type_.hasFixedRange:
            dimensions.append((type_.fixedRange.left, type_.fixedRange.right))
            size, type_ = size // type_.fixedRange.width, type_.elementType.canonicalType
        bounds, signed = (size - 1, 0) if size > 1 else None, False
        if type_ is not None and type_.isIntegral and type_.bitWidth == size:
            signed = type_.isSigned
            if not type_.isScalar and type_.fixedRange.width == size:
                bounds = type_.fixedRange.left, type_.fixedRange.right
        direction = "input" if name in circuit.inputs else "output"
        ports.append(Port(name, direction, width, bounds, signed, dimensions=tuple(dimensions)))
    return tuple(ports)


def _parameters(plain: Any, body: Any, values: Mapping[str, str]) -> list[Parameter]:
    parameters: list[Parameter] = []
    for default, symbol in zip(_settable(plain), _settable(body), strict=True):
        if hasattr(symbol, "targetType"):
            texts = [_type(each.targetType.type.canonicalType, "logic ") for each in (default, symbol)]
            parameters.append(Parameter(symbol.name, texts[0], texts[1], "type"))
            continue
        written = str(symbol.syntax.initializer.expr) if symbol.syntax.initializer else ""
        written = " ".join(re.sub(r"//.*|/\*[\s\S]*?\*/", " ", written).split())
        words = set(re.findall(r"(?<![\w$'])[A-Za-z_][\w$]*", written)) if '"' not in written else set()
        follows = bool(words) and words <= {parameter.name for parameter in parameters}
        type_, dimensions = symbol.type.canonicalType, ""
        while type_.isUnpackedArray and type_.hasFixedRange:
            dimensions += f"[{type_.fixedRange.left}:{type_.fixedRange.right}]"
            type_ = type_.elementType.canonicalType
        is_text = values.get(symbol.name, written).startswith('"')
        untyped = not str(symbol.syntax.parent.type).strip()
        parameters.append(
            Parameter(
                symbol.name,
                _literal(default.value.value, written.startswith('"')),
                _literal(symbol.value.value, is_text),
                "" if untyped else _type(type_),
                written * follows,
                dimensions,
            )
        )
    return parameters


def _type(type_: Any, keyword: str = "") -> str:
    if type_.isIntegral:
        return f"{keyword}{'signed ' * type_.isSigned}[{type_.bitWidth - 1}:0]"
    return "real" if type_.isFloating else ""


def _literal(value: Any, is_text: bool) -> str:
    if value is None or isinstance(value, float):
        return "" if value is None else repr(value)
    if isinstance(value, list):
        return "'{" + ", ".join(_literal(item.value, is_text) for item in value) + "}"
    if isinstance(value, str):
        return _quoted(value.encode())
    width = value.bitWidth
    if value.hasUnknown:
        return str(value)
    if is_text:
        return _quoted(int(value).to_bytes(-(-width // 8)).lstrip(b"\0"))
    if width == 32 and value.isSigned:
        return str(int(value))
    return f"{width}'{'s' * value.isSigned}h{int(value) % (1 << width):x}"


def _quoted(text: bytes) -> str:
    return '"' + "".join(chr(c) if 32 <= c < 127 and c not in b'"\\' else f"\\{c:03o}" for c in text) + '"'
