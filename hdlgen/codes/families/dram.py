from dataclasses import replace
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.codes.burst import SYMBOL_BITS, Burst
from hdlgen.codes.dram_layout import LAYOUTS, DramLayout
from hdlgen.codes.families.reed_solomon import rs, rs_with_multipliers
from hdlgen.codes.family import MAX_DATA_BITS, MAX_LENGTH
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import Promise, WordedPromise
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, flag

MAX_DEVICES = 40
MAX_CHECK_UNITS = 8

_BURST_BITS = 512
_MOST_UNITS = 255
_SUBFIELD_SIZE = 16


def dram(
    layout: Annotated[
        str | None, Option("A standard channel: its devices, and the pins of each.", choices=tuple(LAYOUTS))
    ] = None,
    devices: Annotated[
        int | None, Option("In place of a layout: all devices of the channel.", 2, MAX_DEVICES, metavar="N")
    ] = None,
    pins: Annotated[int | None, Option("Data pins of one device.", 1, 32, metavar="N")] = None,
    beats: Annotated[int | None, Option("Length of a burst.", 1, 64, metavar="N")] = None,
    data_devices: Annotated[
        int | None, Option("Devices that hold data, if a burst is not 64 bytes.", 1, MAX_DEVICES, metavar="N")
    ] = None,
    protect: Annotated[
        str | None,
        Option("What to correct whole. By default devices, if two are spare.", choices=("device", "pins")),
    ] = None,
    correct: Annotated[
        int | None,
        Option(
            "Devices or pins to correct, if fewer than can be; more are then detected.", 1, 4, metavar="T"
        ),
    ] = None,
    metadata_bits: Annotated[
        int, Option("More data bits, on pins taken from the checks.", 0, MAX_DATA_BITS, metavar="M")
    ] = 0,
    dead_device: Annotated[
        bool, Option("Add dead_i, which erases devices that are known to be bad.")
    ] = False,
    *,
    multipliers: Annotated[
        bool, Option("Store other check bits, which also catch the same error in several devices.")
    ] = False,
) -> LinearCode:
    """One codec for a whole DRAM burst: corrects a dead device, or whole pins.

    The word is ordered as it crosses the bus: bit (beat x devices + device) x pins + pin. The data fills
    the first devices in the same order, and any metadata follows it. Each device, or each pin, gives a byte
    to each of several Reed-Solomon codewords, whose corrections must agree.

    >>> print(dram("ddr5-10x4").promise)
    corrects any fault of 1 device and detects any 2-bit error
    >>> print(dram("ddr5-9x4").promise)
    corrects any fault of up to 2 pins
    """
    shape = _layout(layout, {"devices": devices, "pins": pins, "beats": beats, "data_devices": data_devices})
    burst = _cut(shape, protect, metadata_bits)
    if correct is not None and correct > burst.corrects:
        raise InputError(
            f"{shape} leave checks to correct {burst.in_words(burst.corrects)}, not {correct}; "
            f"use --correct {burst.corrects}" + ", or --protect pins" * (burst.unit_pins == shape.pins > 1)
        )
    if dead_device and not burst.most_dead:
        raise InputError(
            "the metadata leaves fewer check bits than one device has, so none can be erased; "
            "leave out --dead-device, or lower --metadata-bits"
        )
    if multipliers and burst.check_units == 2:
        raise InputError(
            f"--multipliers needs the check bits of {burst.in_words(3)}, and this code has those of 2; "
            "leave it out"
            + ", or add --protect pins" * burst.could_protect_pins
            + ", or lower --metadata-bits" * bool(metadata_bits)
        )
    burst = replace(burst, corrects=correct or burst.corrects, dead_device=dead_device)
    lane = _lane(burst, multipliers)
    held = burst.unit_positions[: burst.units - burst.check_units]
    data_units = shape.data_devices * burst.units_per_device
    return LinearCode(
        n=shape.bits,
        d=lane.d,
        h_rows=tuple(gf2.scatter(row, own) for own in burst.lane_positions for row in lane.h_rows),
        data_positions=tuple(
            bit for units in (held[:data_units], held[data_units:]) for bit in sorted(sum(units, ()))
        ),
        promise=_promise(burst, lane),
        structure=burst,
        parts=(lane,) * burst.lanes,
        notes=_metadata_cost(burst, _cut(shape, protect, 0)) if metadata_bits else (),
    )


def _layout(name: str | None, sizes: dict[str, int | None]) -> DramLayout:
    given = {key: size for key, size in sizes.items() if size is not None}
    if name is not None:
        if given:
            raise InputError(f"--layout {name} settles {flag(next(iter(given)))} already; leave out one")
        return LAYOUTS[name]
    if not {"devices", "pins", "beats"} <= set(given):
        raise InputError(
            f"dram needs the shape of a burst; give --layout ({', '.join(LAYOUTS)}), "
            "or all of --devices, --pins and --beats"
        )
    each = given["pins"] * given["beats"]
    if "data_devices" not in given and _BURST_BITS % each:
        raise InputError(f"devices of {each} bits in a burst do not add up to 64 bytes; give --data-devices")
    shape = DramLayout(**{"data_devices": _BURST_BITS // each, **given})
    if shape.spare_devices < 1:
        raise InputError(
            f"the data takes {shape.data_devices} devices, so none of {shape.devices} is left for checks; "
            "raise --devices, or give fewer --data-devices"
        )
    if shape.bits > MAX_LENGTH or shape.data_bits > MAX_DATA_BITS:
        raise InputError(
            f"a burst of {shape.bits} bits with {shape.data_bits} of data passes the limit of {MAX_LENGTH} "
            f"with {MAX_DATA_BITS}; use fewer --beats"
        )
    return shape


def _cut(shape: DramLayout, protect: str | None, metadata_bits: int) -> Burst:
    """Whole devices if they fit and may be used, and otherwise the fewest pins that make a unit."""
    device_bits = shape.pins * shape.beats
    if device_bits % SYMBOL_BITS:
        raise InputError(
            f"a device's {device_bits} bits in a burst are no whole number of bytes; use more --beats"
        )
    two_spare = shape.spare_devices * device_bits - metadata_bits >= 2 * device_bits
    if protect == "device" and not two_spare:
        raise InputError(
            f"correcting a device takes two spare ones{' beside the metadata' * bool(metadata_bits)}; "
            "use --protect pins, with --dead-device for a device that is known to be bad"
        )
    whole = protect == "device" or (protect is None and two_spare)
    widths = [shape.pins] if whole else [w for w in range(1, shape.pins + 1) if shape.pins % w == 0]
    for width in widths:
        per_device, unit_bits = shape.pins // width, width * shape.beats
        spare = shape.spare_devices * per_device
        if (
            unit_bits % SYMBOL_BITS == 0
            and spare <= MAX_CHECK_UNITS
            and shape.devices * per_device <= _MOST_UNITS
        ):
            break
    else:
        raise InputError(
            f"{shape.spare_devices} spare devices pass the limit of {MAX_CHECK_UNITS}; "
            "lower --devices, or raise --data-devices"
        )
    if spare < 2:
        raise InputError(
            f"one spare device of {shape.pins} pins and {shape.beats} beats cannot correct a pin; "
            "use more --beats or more --devices"
        )
    checks, most = (
        spare - metadata_bits // unit_bits,
        min((spare - 2) * unit_bits, MAX_DATA_BITS - shape.data_bits),
    )
    if metadata_bits > most:
        raise InputError(
            f"{shape} have room for {most} bits of metadata, not {metadata_bits}; lower --metadata-bits"
        )
    if metadata_bits % unit_bits:
        raise InputError(
            f"metadata comes in steps of {unit_bits} bits here; use --metadata-bits "
            f"{metadata_bits + -metadata_bits % unit_bits} and tie the spare bits to zero"
        )
    return Burst(
        shape.devices, shape.pins, shape.beats, shape.data_devices, width, checks, checks // 2, False
    )


def _lane(burst: Burst, multipliers: bool) -> LinearCode:
    count = burst.units - burst.check_units
    if burst.check_units == 2:
        return _lane_of_two_checks(burst.units)
    erasures = burst.dead_device and not burst.erases_only
    if multipliers:
        return rs_with_multipliers(count, SYMBOL_BITS, burst.check_units, burst.corrects, erasures)
    return rs(count * SYMBOL_BITS, SYMBOL_BITS, burst.check_units, burst.corrects, erasures)


def _lane_of_two_checks(symbols: int) -> LinearCode:
    """Every symbol has a point x and the column (1, x). The checks have the points 0 and 1.

    The points come from the subfield GF(16) while it lasts. Two wrong bits imitate a third symbol only if
    differences of the three points have the ratio of those bits, and no such ratio lies in the subfield.
    """
    field = Field(SYMBOL_BITS)

    def preference(x: int) -> tuple[bool, int]:
        return field.power(x, _SUBFIELD_SIZE) != x, sum(map(int.bit_count, field.images(x)))

    points = [*sorted(range(2, field.size), key=preference)[: symbols - 2], 0, 1]
    columns = [1 << bit | image << SYMBOL_BITS for x in points for bit, image in enumerate(field.images(x))]
    sees_pairs = symbols <= _SUBFIELD_SIZE
    return LinearCode(
        n=len(columns),
        d=3 + sees_pairs,
        h_rows=tuple(gf2.transpose(columns, 2 * SYMBOL_BITS)),
        data_positions=tuple(range(len(columns) - 2 * SYMBOL_BITS)),
        promise=Promise(1, 1 + sees_pairs, 0, SYMBOL_BITS, True, 1),
    )


def _promise(burst: Burst, lane: LinearCode) -> Promise:
    corrects, detects = burst.corrects, burst.detects_beside(0)
    bits = max(detects, lane.promise.detects if burst.check_units == 2 else 0)
    text = f"corrects any fault of {'up to ' * (corrects > 1)}{burst.in_words(corrects)}"
    text += f" and detects any fault of up to {burst.in_words(detects)}" * (detects > corrects)
    return WordedPromise(
        corrects, bits, wording=text + f" and detects any {bits}-bit error" * (bits > detects)
    )


def _metadata_cost(burst: Burst, without: Burst) -> tuple[str]:
    bits = burst.metadata_units * burst.unit_bits
    return (
        f"The {bits} bits of metadata cost as many check bits. Without them the code corrects "
        f"{without.in_words(without.corrects)}; with them it can correct "
        f"{burst.in_words(burst.check_units // 2)}.",
    )
