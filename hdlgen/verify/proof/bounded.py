"""The claim of a bounded code, from H: miscorrection stays inside a block."""

from hdlgen.algebra.gf2 import hex_word
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.search.bounded import escape
from hdlgen.codes.structure import Bounded
from hdlgen.verify.proof.verdict import Claim


def block_claims(code: LinearCode, subject: str = "bounded faults") -> list[Claim]:
    if code.lanes:
        inner = f"{subject} in a {'granule' if code.granules else 'lane'} of"
        lanes = dict.fromkeys(code.lanes)
        return [claim for lane in lanes for claim in block_claims(lane, f"{inner} {lane.k} data bits")]
    if not isinstance(code.structure, Bounded):
        return []
    bits = code.structure.block_bits
    if found := escape(code, bits):
        error, position = found
        detail = (
            f"the error 0x{hex_word(error, code.n)} has the syndrome of bit {position}, outside its block"
        )
        return [Claim(subject, "refuted", detail)]
    return [Claim(subject, "proved", f"no error in a block of {bits} has the syndrome of a bit outside it")]
