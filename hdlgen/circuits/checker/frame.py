"""Choosing a checker, and joining it to the decoder.

The decoder is finished first, so its gates, registers and LUTs are those that it has without a checker.
The checker reads the wires that drive the ports, after the last register, and a copy of the inputs that it
delays itself. Each comes through a fence, so that synthesis can neither share a gate between the two nor see
that `fault_o` is constant. A wrong gate then lies in one of them, and the other is sound.
"""

from collections.abc import Mapping, Sequence

from hdlgen.circuits.checker.fences import delayed, fenced_inputs, fenced_lut, fenced_outputs, opened
from hdlgen.circuits.checker.implied import check_implied_error
from hdlgen.circuits.checker.recheck import can_recheck, recheck
from hdlgen.circuits.checker.trial import escapes
from hdlgen.circuits.checker.view import View, view_of
from hdlgen.circuits.target import in_luts
from hdlgen.design.design import Design
from hdlgen.design.ports import FLAGS, word_ports
from hdlgen.logic.grafting import graft
from hdlgen.logic.luts.size import lut_inputs, lut_size
from hdlgen.logic.measure import measure
from hdlgen.logic.netlist import Bit, Netlist, Op, invert, node_of
from hdlgen.logic.pipeline import VALID_OUT

_COMPARED = ("data_o", *FLAGS)


def with_checker(design: Design, decoder: Netlist) -> Netlist:
    """The smallest of the checkers that are sure to work for this decoder."""
    candidates = [
        _with_recheck(design, decoder),
        _joined(design, decoder, check_implied_error(view_of(design))),
        _with_twin(design, decoder),
    ]
    return min(filter(None, candidates), key=lambda net: _price(design, net))


def _price(design: Design, net: Netlist) -> int:
    size = measure(net, design.circuit.xor_fan_in)
    return (lut_size(net).count if design.circuit.maps_luts else size.gates) + size.flip_flops


def _with_recheck(design: Design, decoder: Netlist) -> Netlist | None:
    """A LUT in which a fault would escape is there twice."""
    if not can_recheck(design):
        return None
    net, escaping = _joined(design, decoder, recheck(view_of(design))), set()
    for node in escapes(design, net):
        if not decoder.luts or net.nodes[node].op is Op.REGISTER:
            return None
        escaping.add(node)
    if not escaping:
        return net
    for node in decoder.live_gates():  # from a gate inside LUTs to their ends
        if any(n in escaping and n not in decoder.luts for n in map(node_of, net.nodes[node].operands)):
            escaping.add(node)
    luts = sorted(escaping.intersection(decoder.luts))
    return _joined(design, decoder, recheck(view_of(design), len(luts)), luts)


def _doubled(design: Design, net: Netlist, luts: Sequence[int]) -> dict[str, list[Bit]]:
    """These LUTs and their copies, as late as the outputs."""
    ports: dict[str, list[Bit]] = {"doubled": [], "copies": []}
    leaves = lut_inputs(net) if luts else {}
    for index, lut in enumerate(luts):
        with net.section(net.nodes[lut].section, ""):
            given = {
                leaf: fenced_lut(net, leaf, f"seen_lut{index}_in{pin}")
                for pin, leaf in enumerate(leaves[lut])
            }
            own = fenced_lut(net, lut, f"seen_lut{index}")
        (twin,) = graft(net, net, given, [2 * lut], "twin_", same_sections=True)
        ranks = range(measure(net.with_outputs({"lut": [2 * lut]})).latency, design.latency("decoder"))
        inverted = net.luts[lut]
        for port, bit in (("doubled", own), ("copies", twin)):
            (late,) = delayed(net, f"seen_{port}_{index}", [bit ^ inverted], ranks)
            ports[port].append(late ^ inverted)
    return ports


def _joined(design: Design, decoder: Netlist, checker: Netlist, doubled: Sequence[int] = ()) -> Netlist:
    net = opened(decoder)
    inner = _doubled(design, net, doubled)
    checker = in_luts(design, checker)
    read = checker.nodes_behind(checker.outputs["fault_o"])
    given: dict[int, Bit] = {}
    for port, bits in checker.inputs.items():
        wanted = {index: node_of(bit) for index, bit in enumerate(bits) if node_of(bit) in read}
        if port in inner:
            sources = [inner[port][index] for index in wanted]
        elif port in net.outputs:
            sources = fenced_outputs(net, port, list(wanted))
        else:
            fences = fenced_inputs(net, port, list(wanted))
            sources = delayed(net, f"seen_{port[:-2]}", fences, range(design.latency("decoder")))
        given.update(zip(wanted.values(), sources, strict=True))
    net.scalar_output("fault_o", *graft(net, checker, given, checker.outputs["fault_o"], "checker_"))
    return net


def _with_twin(design: Design, decoder: Netlist) -> Netlist:
    """A second decoder and a comparator, for what is too small or too irregular for anything better."""
    net = opened(decoder)
    given: dict[int, Bit] = {}
    for port in word_ports(design, "decoder"):
        if port.is_input:
            fences = fenced_inputs(net, port.name, range(port.width))
            given.update(zip(map(node_of, decoder.inputs[port.name]), fences, strict=True))
    own = [bit for port in _COMPARED for bit in decoder.outputs[port]]
    ports = {port: fenced_outputs(net, port, range(len(net.outputs[port]))) for port in _COMPARED}
    if net.clocking:
        # The valid bits are not doubled.
        ports[VALID_OUT] = fenced_outputs(net, VALID_OUT, [0])
        given |= {node_of(bit): bit for bit in (*decoder.reset_registers, *decoder.inputs["valid_i"])}
        given[node_of(decoder.outputs[VALID_OUT][0])] = ports[VALID_OUT][0]
    ports["twin"] = graft(net, decoder, given, own, "twin_", same_sections=True)
    comparator = in_luts(design, _comparator(view_of(design)))
    given = _wired(comparator, ports)
    net.scalar_output("fault_o", *graft(net, comparator, given, comparator.outputs["fault_o"], "checker_"))
    return net


def _comparator(view: View) -> Netlist:
    net = view.net
    *data, corrected, uncorrectable = net.input("twin", len(view.data) + 2)
    with net.section("compare", "Checker: compare with a second decoder, whose names start with twin."):
        differences = map(net.xor, view.data, data)
        return view.finish([*differences, uncorrectable, net.and_(corrected, invert(view.corrected))])


def _wired(part: Netlist, ports: Mapping[str, Sequence[Bit]]) -> dict[int, Bit]:
    pairs = (pair for port, bits in ports.items() for pair in zip(part.inputs[port], bits, strict=True))
    return {node_of(own): bit for own, bit in pairs}
