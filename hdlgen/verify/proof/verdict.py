"""What a proof found."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from hdlgen.hdl.portable.finding import Finding
from hdlgen.model.stimulus import Coverage


@dataclass(frozen=True)
class Counterexample:
    """Hex values by port."""

    inputs: dict[str, str]
    actual: dict[str, str]
    expected: dict[str, str]

    def lines(self) -> list[str]:
        wrong = [port for port in self.expected if self.actual[port] != self.expected[port]]
        return [f"{port} = 0x{value}" for port, value in self.inputs.items()] + [
            f"{port}: RTL 0x{self.actual[port]}, expected 0x{self.expected[port]}" for port in wrong
        ]


@dataclass(frozen=True)
class Claim:
    subject: str
    verdict: str
    """ "proved", "refuted" or "not proved"."""
    detail: str
    counterexample: Counterexample | None = None
    sampled: Sequence[Coverage] = ()
    """The groups of inputs that were tried, and found right, in place of a proof."""


@dataclass(frozen=True)
class Statement:
    """A claim that has no subject yet, and that nothing refutes."""

    proved: bool
    detail: str
    sampled: Sequence[Coverage] = ()

    def about(self, subject: str) -> Claim:
        return Claim(subject, "proved" if self.proved else "not proved", self.detail, None, self.sampled)


@dataclass(frozen=True)
class Part:
    name: str
    files: list[str]
    check: str | None = None
    """The command that tests it."""


@dataclass(frozen=True)
class Proof:
    name: str
    claims: list[Claim] = field(default_factory=list)
    outside: list[Part] = field(default_factory=list)
    """The parts of the design that the verdict says nothing about."""
    findings: list[Finding] = field(default_factory=list)
    """Where tools may read the Verilog differently."""

    @property
    def verdict(self) -> str:
        verdicts = {claim.verdict for claim in self.claims}
        return "refuted" if "refuted" in verdicts else "proved" if verdicts == {"proved"} else "not proved"

    @property
    def passed(self) -> bool:
        return self.verdict == "proved"

    def as_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "verdict": self.verdict,
            "claims": [
                asdict(claim) | {"sampled": list(map(asdict, claim.sampled))} for claim in self.claims
            ],
            "outside_proof": [asdict(part) for part in self.outside],
            "findings": [{"file": f.file, "line": f.line, "reason": f.reason} for f in self.findings],
        }

    def __str__(self) -> str:
        lines = []
        for claim in self.claims:
            lines.append(f"{claim.subject}: {claim.verdict}: {claim.detail}")
            lines += [f"  {line}" for line in claim.counterexample.lines()] if claim.counterexample else []
            lines += [f"  {coverage}" for coverage in claim.sampled]
        last = f"{self.verdict.upper()} {self.name}"
        if self.outside:
            parts = ", ".join(f"the {part.name}" for part in self.outside)
            last += f" (only the codec's Verilog; outside the proof: {parts})"
        return "\n".join([*lines, last])
