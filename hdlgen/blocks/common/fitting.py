"""What every wrapper asks of its codec."""

from dataclasses import replace

from hdlgen.design.nesting import refuse_nested
from hdlgen.design.options import TimingOptions
from hdlgen.model.rules import CodecOptions
from hdlgen.support.errors import InputError


def fitted_codec(codec: CodecOptions, title: str, words: int) -> CodecOptions:
    refuse_nested(codec, title, "keeps no width for its words")
    width = (words - 1).bit_length()
    if 0 < codec.address_bits < width:
        raise InputError(
            f"--address-bits {codec.address_bits} cannot hold the addresses of {words} words; use "
            f"--address-bits {width}"
        )
    # Parity flags call some words corrected that are not. Only the mask tells those apart.
    return (
        replace(codec, outputs=tuple(sorted({*codec.outputs, "mask"}))) if codec.flags == "parity" else codec
    )


def stalling(timing: TimingOptions) -> TimingOptions:
    return replace(timing, stall=timing.latency("decoder") > 0)
