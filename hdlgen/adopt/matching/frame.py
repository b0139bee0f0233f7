"""An old module's pins as sums of the variables in which its behaviour is simple.

The key variables are the syndrome and the controls. The free ones are the data, the address, and the pins
that are 0 in normal use.
"""

from collections.abc import Sequence
from functools import cached_property

from hdlgen.adopt.exact.expansion import Expansion
from hdlgen.adopt.exact.polynomials import Polynomial, Space, Sum, by_keys
from hdlgen.adopt.matching.pins import all_pins, input_node
from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.hdl.behaviour import Role, Term
from hdlgen.hdl.reading.module import OldModule
from hdlgen.model.rules import Marks


class Frame:
    """With `running`, the controls are held at that value and the side pins at theirs."""

    def __init__(
        self, code: LinearCode, marks: Marks, roles: Sequence[Role], running: int | None = None
    ) -> None:
        self.code, self.marks, self.roles, self._running = code, marks, roles, running
        kinds = [role.kind for role in roles]
        self.syndrome_bits = code.r if {"stored", "syndrome"} & set(kinds) else 0
        self.control_bits = kinds.count("control") if running is None else 0
        # Beside a syndrome input, the check bits are free to disagree with it.
        checks = set(code.check_positions if "syndrome" in kinds else ())
        self._strays = [
            role
            for role in roles
            if running is None and (role.kind == "side" or (role.kind == "stored" and role.number in checks))
        ]
        self._word_bits = code.k + len(marks.address)
        self.space = Space(self.syndrome_bits + self.control_bits, self._word_bits + len(self._strays))

    @cached_property
    def codeword(self) -> list[Sum]:
        """Each stored bit, without errors."""
        rows = self.marks.stored_rows(self.code)
        return [row * self.space.free(0) | self.marks.invert >> p & 1 for p, row in enumerate(rows)]

    @cached_property
    def received(self) -> list[Sum]:
        errors = gf2.transpose(self.code.check_patterns[: self.syndrome_bits], self.code.n)
        return [clean ^ error << 1 for clean, error in zip(self.codeword, errors, strict=True)]

    @cached_property
    def sums(self) -> list[Sum]:
        """Of each pin in `roles`."""
        strays = {role: self.space.free(self._word_bits + index) for index, role in enumerate(self._strays)}
        return [self._sum(role) ^ strays.get(role, 0) for role in self.roles]

    def expansion(self, module: OldModule) -> Expansion:
        sums = dict.fromkeys(all_pins(module.net.inputs), 0)
        sums.update(((role.port, role.bit), form) for role, form in zip(self.roles, self.sums, strict=True))
        return Expansion(module.net, self.space, {input_node(module, pin): s for pin, s in sums.items()})

    def inputs_at(self, key: int, free: int) -> dict[str, int]:
        point, values = self.space.point(key, free), dict.fromkeys((role.port for role in self.roles), 0)
        for role, form in zip(self.roles, self.sums, strict=True):
            values[role.port] |= ((form & point).bit_count() & 1) << role.bit
        return values

    def in_pins(self, form: Sum) -> tuple[int, int] | None:
        """The sum as a mask of pins and a constant, if the pins determine it."""
        solution = self._pin_basis.solve(form)
        return None if solution is None else (solution >> 1, solution & 1)

    def terms(self, affine: Polynomial) -> tuple[Term, ...] | None:
        constant, terms = affine.get(0, 0), []
        for keys, variables in by_keys(affine).items():
            if (found := self.in_pins(variables * self.space.free(0))) is None:
                return None
            terms.append(Term(found[0], keys))
            constant ^= keys * found[1]
        return tuple(sorted(terms + [Term(0, constant)] * bool(constant)))

    @cached_property
    def _pin_basis(self) -> gf2.Basis:
        return gf2.Basis([1, *self.sums])

    def _sum(self, role: Role) -> Sum:
        match role.kind:
            case "stored":
                return self.received[role.number]
            case "data":
                return self.space.free(role.number)
            case "address":
                return self.space.free(self.code.k + role.number)
            case "syndrome":
                return self.space.key(role.number)
            case "control" if self._running is None:
                return self.space.key(self.syndrome_bits + role.number)
            case "control":
                return (self._running or 0) >> role.number & 1
        return role.number
