"""What a proof found."""

from dataclasses import asdict, dataclass, field
from typing import Any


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


@dataclass(frozen=True)
class Proof:
    name: str
    claims: list[Claim] = field(default_factory=list)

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
            "claims": [asdict(claim) for claim in self.claims],
        }

    def __str__(self) -> str:
        lines = []
        for claim in self.claims:
            lines.append(f"{claim.subject}: {claim.verdict}: {claim.detail}")
            lines += [f"  {line}" for line in claim.counterexample.lines()] if claim.counterexample else []
        return "\n".join([*lines, f"{self.verdict.upper()} {self.name}"])
