"""The decoder's netlist as a table that C steps through, so that no family needs C of its own."""

from functools import reduce

from hdlgen.circuits.decoder import build_decoder
from hdlgen.design.design import Design
from hdlgen.emit.c.text import byte_count, erasure_parameters, function, number_table, side_inputs
from hdlgen.logic.netlist import Bit, Netlist, Op, node_of

_INPUTS = {
    "code_i": "$p_bit(code, i)",
    "addr_i": "(unsigned)(address >> i & 1)",
    "detect_only_i": "detect_only != 0",
}
_OUTPUTS = ("data_o", "corrected_o", "uncorrectable_o", "device_o")


def gate_decoder(design: Design) -> list[str]:
    net = build_decoder(design)[0]
    reads = _INPUTS | {port: f"$p_bit({name}, i)" for port, name in erasure_parameters(design).items()}
    ports = [port for port in reads if port in net.inputs]
    inputs = [bit for port in ports for bit in net.inputs[port]]
    gates, outputs = _two_input_gates(
        net, inputs, [bit for port in _OUTPUTS for bit in net.outputs.get(port, ())]
    )
    signals = 1 + len(inputs) + len(gates)
    body = [f"uint8_t signals[{byte_count(signals)}] = {{0}};", "size_t next = 1;"]
    body += [
        f"for (size_t i = 0; i < {len(net.inputs[port])}; i++) $p_xor_bit(signals, next++, {reads[port]});"
        for port in ports
    ]
    body += [
        f"for (size_t i = 0; i < {len(gates)}; i++) {{",
        "  size_t a = $p_gates[2 * i], b = $p_gates[2 * i + 1];",
        "  unsigned x = $p_signal(signals, a), y = $p_signal(signals, b);",
        "  $p_xor_bit(signals, next++, a < b ? x & y : x ^ y);",
        "}",
        "$p_clear(data, $P_DATA_BYTES);",
        "for (size_t i = 0; i < $P_DATA_BITS; i++) $p_xor_bit(data, i, $p_signal(signals, $p_outputs[i]));",
        *_devices(design.named_devices),
        "return ($p_signal(signals, $p_outputs[$P_DATA_BITS]) ? $P_CORRECTED : 0)",
        "     | ($p_signal(signals, $p_outputs[$P_DATA_BITS + 1]) ? $P_UNCORRECTABLE : 0);",
    ]
    then = ", and then the devices" * bool(design.named_devices)
    return [
        number_table(
            "gates",
            "The decoder's gates as pairs of operands: AND if the first is the smaller, and otherwise XOR.",
            [operand for gate in gates for operand in gate],
        ),
        number_table(
            "outputs", f"The operands that are the data bits, corrected and uncorrectable{then}.", outputs
        ),
        function(
            "An operand is twice a signal's number, plus one to invert it. The signals are a constant zero, "
            "the inputs and then the gates.",
            "unsigned $p_signal(const uint8_t *signals, size_t operand)",
            ["return $p_bit(signals, operand / 2) ^ (unsigned)(operand & 1);"],
        ),
        function(
            "Runs the decoder's circuit.",
            f"int $p_run_gates(uint8_t *data, const uint8_t *code{side_inputs(design, 'decoder')[0]})",
            body,
        ),
    ]


def _devices(count: int) -> list[str]:
    loop = [
        f"for (size_t i = 0; devices && i < {count}; i++)",
        "  *devices |= (uint64_t)$p_signal(signals, $p_outputs[$P_DATA_BITS + 2 + i]) << i;",
    ]
    return loop if count else []


def _two_input_gates(
    net: Netlist, inputs: list[Bit], outputs: list[Bit]
) -> tuple[list[list[int]], list[int]]:
    """Numbered without holes."""
    numbered = {node_of(bit): 2 * index for index, bit in enumerate([0, *inputs])}
    gates: list[list[int]] = []

    def operand(bit: Bit) -> int:
        return numbered[node_of(bit)] ^ bit & 1

    for node in net.live_gates(outputs):
        op = net.nodes[node].op

        def join(first: int, second: int, op: Op = op) -> int:
            if first == second and op is Op.AND:
                return first
            gates.append(sorted([first, second], reverse=op is Op.XOR))
            return 2 * (len(inputs) + len(gates))

        numbered[node] = reduce(join, map(operand, net.nodes[node].operands))
    return gates, list(map(operand, outputs))
