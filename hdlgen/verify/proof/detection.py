"""The whole proof for a decoder that only detects, which needs no list of syndromes."""

from hdlgen.algebra import gf2
from hdlgen.hdl.drift import node_drifts
from hdlgen.hdl.hunt import factors, unit_directions
from hdlgen.logic.netlist import invert, node_of
from hdlgen.verify.proof.comparison import Comparison


def is_plain_detector(comparison: Comparison) -> bool:
    """Whether the flag is an OR of sums that span the syndrome, and every other output is the right sum.

    If so, and if the outputs are right for one clean word, they are right for all words.
    """
    design, net = comparison.model.design, comparison.net
    if comparison.code is not design.code:  # a narrow width checks more than syndrome_o shows
        return False
    corrects = design.code.promise.corrects or design.code.parts
    if corrects and not comparison.only_detects:
        return False
    units = unit_directions(net)
    forms = node_drifts(net, units)
    if set(comparison.drifting_wrongly(forms, units)) - {"uncorrectable_o"}:
        return False
    leaves = [node_of(bit) for bit in factors(net, invert(net.outputs["uncorrectable_o"][0]), forms)]
    if not all(node in forms for node in leaves):
        return False
    terms, syndrome = (
        [forms[node] for node in leaves],
        [forms[node_of(bit)] for bit in net.outputs["syndrome_o"]],
    )
    return gf2.rank(terms) == gf2.rank(terms + syndrome) == design.code.r
