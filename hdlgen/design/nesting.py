"""Applying `--nested` to a code, and refusing the options that cannot go with it."""

from hdlgen.codes.linear import LinearCode
from hdlgen.codes.nested import is_nested, nested_code
from hdlgen.model.rules import CodecOptions
from hdlgen.support.errors import InputError

_FLAGGED = "needs a word that is flagged at every width, and narrow widths correct far more"


def nested_as_asked(code: LinearCode, codec: CodecOptions) -> LinearCode:
    """A code that is nested already keeps its matrix."""
    if not codec.nested:
        if is_nested(code):
            raise InputError("this code's matrix is that of a nested design; keep the option nested")
        return code
    if code.k < 2:
        raise InputError("one data bit leaves no width to choose; leave out --nested")
    conflicts = {
        "--invert": (codec.invert, _FLAGGED),
        "--address-bits": (codec.address_bits, _FLAGGED),
        "--poison": (codec.poison, _FLAGGED),
        "--flags parity": (codec.flags == "parity", "is a rule for single errors only"),
    }
    for option, (given, reason) in conflicts.items():
        if given:
            refuse_nested(codec, option, reason)
    return code if is_nested(code) else nested_code(code)


def refuse_nested(codec: CodecOptions, option: str, reason: str) -> None:
    if codec.nested:
        raise InputError(f"--nested cannot go with {option}, which {reason}; leave out one")
