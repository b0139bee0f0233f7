"""The options of `hdlgen image`."""

from dataclasses import dataclass

ADDRESS_UNITS = ("index", "word", "byte")
"""An index counts entries from the base. The other two are bus addresses, in entries or in bytes."""


@dataclass(frozen=True)
class ImageOptions:
    input_format: str | None = None
    input_width: int | None = None
    output_format: str | None = None
    byte_order: str | None = None
    base: int | None = None
    fill: int = 0
    depth: int | None = None
    stride: int | None = None
    input_order: str | None = None
    input_radix: int | None = None
    address_unit: str | None = None
    address_radix: int | None = None


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")
