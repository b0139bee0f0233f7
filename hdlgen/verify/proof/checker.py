"""That `fault_o` is 0 for every input. What it catches in a faulty circuit is for `hdlgen faults` to say."""

from hdlgen.algebra import gf2
from hdlgen.hdl.drift import node_drifts, output_drifts
from hdlgen.logic.netlist import ZERO, Netlist
from hdlgen.verify.proof.comparison import Comparison
from hdlgen.verify.proof.kernel import MAX_INPUT_BITS, OutOfTime, tally
from hdlgen.verify.proof.lanes import check_lane_by_lane
from hdlgen.verify.proof.rules import NoRule
from hdlgen.verify.proof.table import codeword_directions, sample
from hdlgen.verify.proof.verdict import Statement


def checker_statement(comparison: Comparison) -> Statement:
    """Raises Refuted for a word that sets `fault_o`."""
    name = comparison.model.design.port_name("fault_o")
    try:
        _cover_every_input(comparison)
    except (NoRule, OutOfTime) as obstacle:
        return Statement(False, f"that {name} stays 0 is only sampled: {obstacle}", sample(comparison))
    return Statement(True, f"{name} is 0 for every input while no gate is faulty")


def _cover_every_input(comparison: Comparison) -> None:
    decoder, code = comparison.net, comparison.code
    if output_drifts(decoder, node_drifts(decoder, codeword_directions(comparison)))["fault_o"] != [0]:
        raise NoRule("it may depend on more than the syndrome")
    widths = {"code_i": code.r} | {port: comparison.widths[port] for port in comparison.side_inputs}
    if len(widths) == 1 and check_lane_by_lane(comparison):
        return
    if (total := sum(widths.values())) > MAX_INPUT_BITS:
        raise NoRule(f"the {total} bits that decide it pass the limit of {MAX_INPUT_BITS}")
    net = Netlist()
    free = {port: net.input(port, width) for port, width in widths.items()}
    inputs = {port: [ZERO] * len(bits) for port, bits in decoder.inputs.items()} | free
    checks = dict(zip(code.check_positions, free["code_i"], strict=True))
    inputs["code_i"] = [checks.get(position, ZERO) for position in range(code.n)]
    decoder.comments.setdefault("logic", "")
    (fault,) = net.include(decoder.with_outputs({"": decoder.outputs["fault_o"]}), inputs)[""]
    (found,) = tally(net, [fault], stop=fault, deadline=comparison.deadline)
    if found.first is not None:
        word = gf2.split_fields([found.first], widths)
        word["code_i"] = [gf2.scatter(word["code_i"][0], code.check_positions)]
        comparison.check([comparison.batch(word)])
        raise NoRule("the sweep and the simulation disagree on a word")
