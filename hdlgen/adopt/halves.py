"""One module that holds both the encoder and the decoder, seen as two."""

from collections.abc import Collection
from dataclasses import replace

from hdlgen.adopt.matching.pins import all_pins, by_port, pins_behind
from hdlgen.adopt.wiring import Response, wide_pins, wide_responses
from hdlgen.hdl.reading.module import OldModule


def halves(module: OldModule) -> tuple[OldModule, OldModule] | None:
    """The encoder and the decoder, each with its own outputs.

    A decoder's outputs are no XORs of the word, or they read all of it, as a syndrome does. Check bits that
    leave out a part of the word, or do not read it at all, are an encoder's.
    """
    outputs, wide, responses = module.net.outputs, set(wide_pins(module)), wide_responses(module)
    reads = {
        port: set(by_port(wide.intersection(pins_behind(module, all_pins({port: bits})))))
        for port, bits in outputs.items()
    }
    crooked = {port for response in responses for port in response.crooked}
    word = {port for output in crooked for port in reads[output]}
    linear = [port for port in outputs if port not in crooked and not word <= reads[port]]
    data = {port for output in linear if _mixes(responses, output) for port in reads[output]}
    if not data:
        return None
    encoding = [port for port in linear if reads[port] and reads[port] <= data]
    return _part(module, encoding), _part(module, outputs.keys() - encoding)


def _mixes(responses: list[Response], port: str) -> bool:
    return any(pin[0] == port and row.bit_count() > 1 for each in responses for pin, row in each.rows.items())


def _part(module: OldModule, ports: Collection[str]) -> OldModule:
    outputs = {port: bits for port, bits in module.net.outputs.items() if port in ports}
    latency = {pin: cycles for pin, cycles in module.timing.latency.items() if pin[0] in ports}
    return replace(
        module,
        net=module.net.with_outputs(outputs),
        undefined={port: module.undefined[port] for port in outputs},
        timing=replace(module.timing, latency=latency),
        whole=module,
    )
