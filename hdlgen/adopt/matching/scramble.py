"""Finding a decoder's order of the stored bits, or its form of the syndrome, when it is an unusual one."""

from collections.abc import Sequence
from random import Random

from hdlgen.adopt.exact.polynomials import Space
from hdlgen.adopt.matching.layout import Layout
from hdlgen.adopt.matching.pins import all_pins, input_node
from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.hdl.drift import node_drifts
from hdlgen.hdl.hunt import unit_directions
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import OldModule
from hdlgen.logic.netlist import Netlist, node_of
from hdlgen.logic.planes import outputs_for

_WORDS = 512
_CHOICES_OF_COLUMNS = 16


def scrambled_order(module: OldModule, code: LinearCode, settings: Sequence[Layout]) -> dict[int, Pin] | None:
    """A data output mostly copies its own pin. A check pin completes a parity that the gates compute."""
    data = next(filter(None, (_data_pins(module, layout, code.k) for layout in settings)), None)
    if data is None or not code.systematic:
        return None
    masks = {pin: 1 << index for index, pin in enumerate(all_pins(module.net.inputs))}
    word = sum(masks[pin] for pin in settings[0].stored.values())
    parities = gf2.Basis(form & word for form in _last_sums(module.net) if (form & word).bit_count() > 1)
    order = dict(zip(code.data_positions, data, strict=True))
    left = [pin for pin in settings[0].stored.values() if pin not in data]
    rows = gf2.transpose(code.g_rows, code.n)
    for position in code.check_positions:
        covered = sum(masks[data[index]] for index in gf2.ones(rows[position]))
        if pin := next((pin for pin in left if covered | masks[pin] in parities), None):
            order[position] = pin
            left.remove(pin)
    return order | dict(zip((p for p in code.check_positions if p not in order), left, strict=True))


def syndrome_form(module: OldModule, code: LinearCode, settings: Sequence[Layout]) -> tuple[int, ...] | None:
    """Each data output shows its column of H, as the one syndrome that flips it."""
    space = Space(code.r, 0)
    for layout in settings:
        lanes = {pin: space.all_keys * layout.held.get(pin, 0) for pin in all_pins(module.net.inputs)}
        lanes.update(zip(layout.syndrome, space.key_sets, strict=True))
        nodes = {input_node(module, pin): lane for pin, lane in lanes.items()}
        for bits in module.net.outputs.values():
            flips = outputs_for(module.net, nodes, space.all_keys, bits) if len(bits) >= code.k else []
            flips = [keys ^ space.all_keys * (keys & 1) for keys in flips]
            for start in {0, len(bits) - code.k} if flips else ():
                if rows := _rows_that_give(code, flips[start : start + code.k]):
                    return rows
    return None


def _rows_that_give(code: LinearCode, flips: list[int]) -> tuple[int, ...] | None:
    """From independent columns. A fault may have spoilt some, so several choices are tried."""
    pairs = [
        (code.columns[position], keys.bit_length() - 1)
        for position, keys in zip(code.data_positions, flips, strict=True)
        if keys.bit_count() == 1
    ]
    random, best, most = Random(1), None, len(flips) // 2
    for _ in range(_CHOICES_OF_COLUMNS):
        ours, theirs, chosen = gf2.Basis(), gf2.Basis(), []
        units = [(1 << row, 1 << other) for row in range(code.r) for other in range(code.r)]
        for own, old in random.sample(pairs, len(pairs)) + units:
            if own not in ours and old not in theirs:
                ours.add(own)
                theirs.add(old)
                chosen.append(old)
        agreeing = sum(gf2.combine(chosen, ours.solve(own) or 0) == old for own, old in pairs)
        if agreeing > most:
            best, most = [gf2.combine(chosen, ours.solve(column) or 0) for column in code.columns], agreeing
    return None if best is None else tuple(gf2.transpose(best, code.r))


def _data_pins(module: OldModule, layout: Layout, k: int) -> list[Pin] | None:
    random, everything = Random(1), (1 << _WORDS) - 1
    noise = {pin: random.getrandbits(_WORDS) for pin in layout.stored.values()}
    lanes = {pin: noise.get(pin, everything * layout.held.get(pin, 0)) for pin in all_pins(module.net.inputs)}
    nodes = {input_node(module, pin): lane for pin, lane in lanes.items()}
    for bits in module.net.outputs.values():
        if len(bits) >= k:
            copied = [
                pin
                for lane in outputs_for(module.net, nodes, everything, bits)
                for pin in noise
                if abs((lane ^ noise[pin]).bit_count() - _WORDS // 2) > _WORDS // 5
            ]
            if len(copied) == len(set(copied)) == k:
                return copied
    return None


def _last_sums(net: Netlist) -> set[int]:
    """The XORs of inputs that are outputs, or that feed gates which are no such XOR."""
    forms, seen = node_drifts(net, unit_directions(net)), set()
    pending = [node_of(bit) for bits in net.outputs.values() for bit in bits]
    while pending:
        if (node := pending.pop()) not in seen:
            seen.add(node)
            pending += [] if node in forms else map(node_of, net.nodes[node].operands)
    return {forms[node] for node in seen if node in forms}
