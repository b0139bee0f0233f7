"""`fault_o`: the decoder's check on its own gates."""

from copy import deepcopy

from hdlgen.design.ports import FLAGS
from hdlgen.logic.netlist import Netlist


def add_checker(net: Netlist) -> None:
    watched = {port: net.outputs[port] for port in ("data_o", *FLAGS)}
    decoder = deepcopy(net).with_outputs(watched)
    with net.apart(), net.section("checker", "Checker: decode again, and compare."):
        with net.scope("again_", "checker"):
            again = net.include(decoder, net.inputs)
        pairs = (pair for port in watched for pair in zip(watched[port], again[port], strict=True))
        net.scalar_output("fault_o", net.or_tree(net.xor(*pair) for pair in pairs))
