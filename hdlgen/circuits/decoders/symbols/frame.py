"""A syndrome as symbols of the field, and symbols' errors as a location."""

from collections.abc import Iterable, Sequence

from hdlgen.algebra.field import Field
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.circuits.field import Element, TowerLogic
from hdlgen.logic.netlist import Bit, invert


def syndrome_symbols(syndrome: Syndrome) -> tuple[TowerLogic, list[Element]]:
    net, width = syndrome.net, syndrome.code.promise.symbol_bits
    logic = TowerLogic(net, Field(width), syndrome.options)
    basis = ", ".join(f"{unit:#x}" for unit in logic.basis)
    comment = (
        f"Syndrome symbols. From here on, elements of GF(2^{width}) with the modulus "
        f"{logic.field.modulus:#x} are written over the basis {basis}, in which products are cheap."
    )
    with net.section("symbols", comment):
        starts = range(0, len(syndrome.bits), width)
        symbols = (logic.from_standard(syndrome.bits[start : start + width]) for start in starts)
        return logic, named(logic, symbols, "s")


def named(logic: TowerLogic, elements: Iterable[Element], stem: str) -> list[Element]:
    return [logic.net.name_each(element, f"{stem}{index}") for index, element in enumerate(elements)]


def erased_symbols(syndrome: Syndrome) -> Sequence[Bit]:
    return syndrome.erased[:: syndrome.code.promise.symbol_bits]


def located(
    syndrome: Syndrome, errors: Iterable[Element], decodable: Bit, wrong: Sequence[Bit] = ()
) -> Location:
    """For errors over the standard basis that are zero unless the word is decodable."""
    net, symbols = syndrome.net, list(errors)
    bits = syndrome.name_errors(bit for symbol in symbols for bit in symbol)
    with flags_section(net):
        faulty = net.hint(net.or_tree(syndrome.bits), "syndrome_nonzero", "syndrome_zero")
        flags = net.and_(faulty, decodable), net.and_(faulty, invert(decodable))
        return Location(bits, *flags, wrong_symbols=wrong or list(map(net.or_tree, symbols)))
