"""The ports that a design's modules must have."""

import re

from hdlgen.design.design import Design
from hdlgen.design.port import Port
from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import shown

ROLES = ("encoder", "decoder")
FLAGS = ("corrected_o", "uncorrectable_o")
QUIET_OUTPUTS = (*FLAGS, "fault_o")
"""What a pipeline holds at 0 while there is no word."""


def ports(design: Design, role: str) -> list[Port]:
    """The inputs, then the outputs."""
    every = control_ports(design, role) + word_ports(design, role)
    return sorted(every, key=lambda port: not port.is_input)


def clock_ports(design: Design, prefix: str = "") -> list[Port]:
    timing = design.timing
    return [
        Port(f"{prefix}clk_i", 1, "clock, rising edge"),
        Port(
            prefix + timing.reset_port, 1, f"reset, {timing.reset_style}hronous, active {timing.reset_active}"
        ),
    ]


def wrapper_clock_ports(design: Design) -> list[Port]:
    prefixes = design.wrapper.clocks.values() if design.wrapper else [""]
    return [port for prefix in prefixes for port in clock_ports(design, prefix)]


def control_ports(design: Design, role: str) -> list[Port]:
    timing = design.timing
    every = [
        *clock_ports(design),
        Port("stall_i", int(timing.stall), "hold every register and take no word"),
        Port("valid_i", 1, "the inputs carry a word"),
        Port("valid_o", 1, "the outputs carry a word"),
    ]
    return [port for port in every if port.width and design.latency(role)]


def word_ports(design: Design, role: str) -> list[Port]:
    if companion := design.companions.get(role):
        return companion.ports(design)
    code, codec = design.code, design.codec
    address = Port("addr_i", codec.address_bits, "address of the word")
    width = Port("width_i", code.k.bit_length() * codec.nested, "how many data bits are in use")
    if role == "encoder":
        every = [
            Port("data_i", code.k, "data to store"),
            width,
            address,
            Port("poison_i", int(codec.poison), "make the word uncorrectable"),
            Port("code_o", code.n, "word to store"),
            Port("check_o", code.r * ("check" in codec.outputs), "the check bits of code_o"),
        ]
    else:
        position_bits = (code.n - 1).bit_length() * ("position" in codec.outputs)
        every = [
            Port("code_i", code.n, "word as read"),
            width,
            address,
            *erasure_ports(design),
            Port("detect_only_i", int(codec.detect_only_input), "flag every error and correct none"),
            Port("data_o", code.k, "data, corrected where possible"),
            Port("syndrome_o", code.r, "H times the word"),
            Port("corrected_o", 1, "an error was corrected"),
            Port("uncorrectable_o", 1, "an error was found and not corrected"),
            Port("device_o", design.named_devices, "a bit for each device in which bits were corrected"),
            Port("codeword_o", code.n * ("codeword" in codec.outputs), "the word with its error undone"),
            Port("error_o", code.n * ("mask" in codec.outputs), "the bits that were corrected"),
            Port("position_o", position_bits, "the lowest corrected bit, or 0"),
            Port("fault_o", int(codec.checker), "the decoder itself is faulty; trust no other output"),
        ]
    return [port for port in every if port.width]


def erasure_ports(design: Design) -> list[Port]:
    """The decoder's input for erasures, if it has one."""
    port = design.code.erasure_input
    return [Port(port.name, port.width, port.meaning)] if port else []


def check_renames(design: Design) -> None:
    roles = design.roles
    known = [*roles, *dict.fromkeys(port.name for role in roles for port in ports(design, role))]
    for old in design.files.renames:
        if old not in known:
            raise InputError(f"--rename: the design has no port {shown(old)}; {suggest(old, known)}")
    modules = [design.module_name(role) for role in roles]
    for role in roles:
        names = [
            name.lower() for name in (*modules, *(design.port_name(p.name) for p in ports(design, role)))
        ]
        for name in names:
            if design.latency(role) and re.search(r"_q\d+$", name):
                raise InputError(f"--rename: names like '{name}' are kept for the registers; choose another")
            if names.count(name) > 1:
                raise InputError(f"--rename gives the name '{name}' to two things; choose another for one")
