"""Reading a fault model from TOML."""

import re
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from hdlgen.analysis.faults.model import ALL_DEVICES, SHAPES, FaultClass, FaultModel, Geometry
from hdlgen.analysis.options import (
    MAX_ADJACENT,
    MAX_COLUMN_MUX,
    fault_rate,
    interval_in_hours,
    lifetime_in_hours,
    size_in_bits,
)
from hdlgen.codes.dram_layout import LAYOUTS, DramLayout
from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import flag, shown
from hdlgen.support.text import read_toml

MAX_CLASSES = 32

_QUANTITIES: dict[str, Callable[[Any], object]] = {
    "memory_size": size_in_bits,
    "scrub_interval": interval_in_hours,
    "lifetime": lifetime_in_hours,
}
_SIZES = {
    "devices": 1024,
    "pins": 8192,
    "beats": 64,
    "column_mux": MAX_COLUMN_MUX,
    "banks": 1 << 16,
    "rows": 1 << 40,
    "columns": 1 << 20,
}
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_BUS = ("devices", "pins", "beats")
_MOST_DEVICES_STRUCK = 8


def read_fault_model(path: Path) -> FaultModel:
    document = read_toml(path)
    try:
        return _model(document, path.stem)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _model(document: Mapping[str, Any], stem: str) -> FaultModel:
    known = ("name", "description", "source", "per", "geometry", "fault", "faults", *_QUANTITIES)
    top = _keys(document, known, "the top of the file")
    listed = [top[key] for key in ("fault", "faults") if key in top]
    tables = [table for each in listed for table in (each if isinstance(each, list) else [each])]
    if not 1 <= len(tables) <= MAX_CLASSES:
        raise InputError(
            f"it lists {len(tables)} faults; give 1 to {MAX_CLASSES}, each under a [[fault]] line"
        )
    geometry, layout = _geometry(top.get("geometry", {}))
    classes: dict[str, FaultClass] = {}
    for number, table in enumerate(tables, 1):
        try:
            each = _fault(table, top.get("per"), geometry)
            if classes.setdefault(each.name, each) is not each:
                raise InputError(f"the name {shown(each.name)} is taken; give it another name")
        except InputError as error:
            raise InputError(f"fault {number}: {error}") from None
    if not any(each.transient or each.permanent for each in classes.values()):
        raise InputError("every rate is zero; give one above zero")
    return FaultModel(
        _text(top, "name") or stem,
        _text(top, "description") or ", ".join(classes),
        tuple(classes.values()),
        geometry,
        _text(top, "source"),
        layout,
        **{key: _quantity(key, top[key]) for key in _QUANTITIES if key in top},
    )


def _geometry(table: Any) -> tuple[Geometry, DramLayout | None]:
    given = _keys(table, (*_SIZES, "layout", "order"), "[geometry]")
    sizes = {key: _whole(key, given[key], 1, most) for key, most in _SIZES.items() if key in given}
    layout = None
    if "layout" in given:
        if both := [key for key in _BUS if key in given]:
            raise InputError(f"the layout already says how many {both[0]} there are; remove one of the two")
        layout = LAYOUTS[_choice("layout", given["layout"], LAYOUTS)]
        sizes |= {key: getattr(layout, key) for key in _BUS}
    if "rows" not in given and given.keys() & {"banks", "columns"}:
        raise InputError("[geometry] has banks or columns but no rows; add the rows of one bank")
    order = _choice("order", given.get("order", "device"), ("device", "bus"))
    return Geometry(**sizes, order=order), layout


def _fault(table: Any, per: Any, geometry: Geometry) -> FaultClass:
    given = _keys(table, ("name", "shape", "per", "transient", "permanent", "bits", "devices"), "[[fault]]")
    if "shape" not in given:
        raise InputError(
            f'it has no shape; add a line such as shape = "bit", with one of {", ".join(SHAPES)}'
        )
    shape = _choice("shape", given["shape"], SHAPES)
    if shape in ("column", "row", "bank") and not geometry.rows:
        raise InputError(f"a {shape} needs a size; give banks, rows and columns under [geometry]")
    if (per := given.get("per", per)) is None:
        raise InputError('its rates have no unit; add per = "device" or per = "Mbit", here or at the top')
    rates: dict[str, Decimal] = {
        key: fault_rate(given[key], key) for key in ("transient", "permanent") if key in given
    }
    if not rates:
        raise InputError("it has no rate; add transient = FIT, permanent = FIT or both")
    bits, devices = _extent(shape, given)
    usual_name = f"{bits} {'bits' if shape == 'bit' else shape}" if bits > 1 else shape
    usual_name += f" in {devices or 'all'} devices" * (devices != 1)
    name, unit = _text(given, "name") or usual_name, _choice("per", per, ("device", "mbit"))
    return FaultClass(name, shape, unit, **rates, bits=bits, devices=devices)


def _extent(shape: str, given: Mapping[str, Any]) -> tuple[int, int]:
    """The bits and the devices."""
    of_bits, fewest = shape in ("bit", "adjacent"), 2 if shape == "adjacent" else 1
    if "bits" in given and not of_bits:
        raise InputError(f"bits has no meaning for a {shape}; remove it")
    bits, devices = _whole("bits", given.get("bits", fewest), fewest, MAX_ADJACENT), given.get("devices", 1)
    if "devices" in given and bits > 1:
        raise InputError("a fault of several bits falls wherever it falls; remove devices")
    if str(devices).strip().lower() == "all" and not of_bits:
        return bits, ALL_DEVICES
    return bits, _whole("devices", devices, 1, _MOST_DEVICES_STRUCK)


def _keys(table: Any, known: Collection[str], place: str) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise InputError(f"{shown(table)} is no table; put its keys under a {place} line")
    found = {key.strip().lower().replace("-", "_"): value for key, value in table.items()}
    if len(found) < len(table):
        raise InputError(f"a key is given twice in {place}, in two spellings; remove one")
    for key in found:
        if key not in known:
            raise InputError(f"{place} has an unknown key {shown(key)}; {suggest(key, known)}")
    return found


def _text(table: Mapping[str, Any], key: str) -> str | None:
    value = table.get(key, "")
    text = " ".join(value.split()) if isinstance(value, str) else None
    if text is None or _CONTROL.search(text) or len(text) > (60 if key == "name" else 1000):
        raise InputError(f"{key} cannot be {shown(value)}; use a short text in quotes")
    return text or None


def _choice(key: str, value: Any, choices: Collection[str]) -> str:
    word = value.strip().lower() if isinstance(value, str) else ""
    if word not in choices:
        raise InputError(f"{key} cannot be {shown(value)}; {suggest(word, choices)}")
    return word


def _whole(key: str, value: Any, low: int, high: int) -> int:
    if isinstance(value, str) and re.fullmatch(r"\s*[0-9]{1,20}\s*", value):
        value = int(value)
    if type(value) is not int or not low <= value <= high:
        raise InputError(f"{key} cannot be {shown(value)}; use a whole number from {low} to {high}")
    return value


def _quantity(key: str, value: Any) -> str:
    try:
        _QUANTITIES[key](value)
    except InputError as error:
        raise InputError(str(error).replace(flag(key), key, 1)) from None
    return str(value)
