from hdlgen.algebra import gf2
from hdlgen.algebra.chance import Chance
from hdlgen.codes.family import DataBits
from hdlgen.codes.general import with_true_distance
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.promise import Promise

_TRIED_COLUMNS = 60_000

Device = list[int]


def s4ed(data_bits: DataBits) -> LinearCode:
    """SEC-DED that also detects any error inside one aligned 4-bit device.

    Split a column into halves. A device has the columns (u, b), (u + a, b), (a, v) and (a, v + b), for odd
    u and v and even, non-zero a and b. All are odd, and any three of a device sum to a word with one zero
    half, which is no column. Of many choices of devices for the check bits, the lightest is kept.

    >>> s4ed(64).n
    72
    """
    r = next(r for r in range(6, 32) if 4 * _device_count(r) >= data_bits + r)
    devices, chance = _devices(r), Chance()
    matrices: list[list[int]] = []
    while len(matrices) <= _TRIED_COLUMNS // (4 * len(devices)) // r:
        if columns := _data_columns(
            [chance.shuffled(each) for each in chance.shuffled(devices)], data_bits, r
        ):
            matrices.append(columns)
    lightest = min(matrices, key=_ones)
    return with_true_distance(systematic_code(lightest, r, 4, promise=Promise(1, 2, 0, 4, False, 1)))


def _device_count(r: int) -> int:
    low_bits = r // 2
    return ((1 << low_bits - 1) - 1) << r - low_bits - 2


def _devices(r: int) -> list[Device]:
    half = r // 2
    odd_low, odd_high = ([x for x in range(1 << bits) if x.bit_count() % 2] for bits in (half, r - half))
    devices = []
    for b in (x for x in range(1, 1 << half) if x.bit_count() % 2 == 0):
        # At an odd r there are twice as many u as v. Those on each side of this mask get their own a.
        side = next(f for f in range(2, 1 << half, 2) if (f & b).bit_count() % 2 == 0) if r % 2 else 0
        for top in range(1 + r % 2):
            a = b ^ top * (1 << half | 1)
            us = [u for u in odd_high if u < u ^ a and (u & side).bit_count() % 2 == top]
            for u, v in zip(us, (v for v in odd_low if v < v ^ b), strict=True):
                devices.append([u << half | b, (u ^ a) << half | b, a << half | v, a << half | v ^ b])
    return devices


def _data_columns(devices: list[Device], k: int, r: int) -> list[int] | None:
    """With the check bits in the first devices that fit, and the lightest of the others for the data."""
    shared, basis = k % 4, gf2.Basis()
    tail: list[int] = []
    left: list[int] = []
    for device in devices:
        start = shared if not tail else 0
        wanted = device[start : start + r - len(basis)]
        if wanted and gf2.rank([*(tail[shared:]), *wanted]) == len(basis) + len(wanted):
            tail += device[:start] + wanted
            basis = gf2.Basis(tail[shared:])
        else:
            left += device
    if len(basis) < r:
        return None
    columns = gf2.over_basis(left + tail[:shared], tail[shared:])
    whole = sorted((columns[start : start + 4] for start in range(0, len(left), 4)), key=_ones)
    return [column for device in whole[: k // 4] for column in device] + columns[len(left) :]


def _ones(columns: list[int]) -> int:
    return sum(map(int.bit_count, columns))
