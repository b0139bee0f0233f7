"""Change one gate, wire or constant in the Verilog. Icarus, on every input, says if behaviour changed."""

import re
import subprocess
from random import Random

import pytest
from helpers import design

from hdlgen.design.model import Model
from hdlgen.design.ports import ROLES, ports
from hdlgen.hdl.circuit import circuit_of, lowered_modules
from hdlgen.project.output import render
from hdlgen.verify.proof.prover import module_claims
from hdlgen.verify.proof.verdict import Proof

MUTANTS = {"encoder": 4, "decoder": 12}
SIGNAL = r"(?<![\w'])(?:[a-z]+_i\[\d+\]|[a-z]\w*\d)(?![\w'])"

DESIGNS = [
    ("hsiao", {"k": 7}),
    ("hsiao", {"k": 6, "flags": "parity", "style": "plain"}),
    ("hamming", {"k": 8}),
    ("hamming", {"k": 6, "extended": True, "target": "lut4", "keep": "none"}),
    ("parity", {"k": 8}),
    ("golay", {"k": 1, "length": 23}),
    ("rm", {"order": 1, "log_length": 4, "k": 1}),
    ("rm", {"order": 1, "log_length": 3, "nonsystematic": True}),
    ("panchenko", {"k": 5}),
    ("bch", {"k": 3, "extended": True}),
    ("daec", {"k": 6}),
    ("s4ed", {"k": 5}),
    ("rs", {"k": 4, "symbol_bits": 4}),
    ("hamming", {"k": 6, "interleave": 2}),
    ("product", {"rows": "hamming -k 1", "columns": "hamming -k 1"}),
]


def mutate(text, random):
    text = re.sub("//.*", "", text)
    statements = list(re.finditer(r"(?:wire|assign) [^=;,]*= ([^;]*);", text))
    while True:
        statement = random.choice(statements)
        start, end = statement.span(1)
        earlier = re.findall(r"wire (\w+) =", text[: statement.start()]) + re.findall(r"\w+_i\[\d+\]", text)
        earlier = earlier or ["1'b0"]
        pattern, choices = random.choice(
            [
                (r"(?<= )[&|^](?= )", list("&|^")),
                (SIGNAL, [random.choice(earlier), "1'b0", "1'b1", r"(~\g<0>)"]),
                (r"(?<== )\w+_i$", [r"~\g<0>"]),
                (r"(?<=')([bh][0-9a-f]*)[0-9a-f]\b", [r"\g<1>0", r"\g<1>1"]),
            ]
        )
        if sites := list(re.compile(pattern).finditer(text, start, end)):
            site = random.choice(sites)
            new = site.expand(random.choice(choices))
            if new != site[0]:
                return text[: site.start()] + new + text[site.end() :]


def differing_inputs(codec, role, modules, folder):
    """For each of the modules m1, m2, ..., the inputs on which it differs from m0."""
    source, *outputs = ports(codec, role)
    lines, count = [modules], 1 + MUTANTS[role]
    lines.append(f"module bench; reg [{source.width - 1}:0] x; integer i;")
    for index in range(count):
        lines.append(f"m{index} u{index} (.{source.name}(x));")
        lines.append(f"wire [255:0] y{index} = {{{', '.join(f'u{index}.{port.name}' for port in outputs)}}};")
    lines.append(f"initial for (i = 0; i < {2**source.width}; i = i + 1) begin x = i ^ i >> 1; #1;")
    lines += [f'if (y{index} !== y0) $display("{index} %h", x);' for index in range(1, count)]
    (folder / "bench.v").write_text("\n".join([*lines, "end endmodule"]))
    subprocess.run(["iverilog", "-o", "bench", "bench.v"], cwd=folder, check=True, timeout=60)
    log = subprocess.run(
        ["vvp", "bench"], cwd=folder, capture_output=True, text=True, check=True, timeout=300
    )
    found = {index: set() for index in range(1, count)}
    for line in log.stdout.splitlines():
        found[int(line.split()[0])].add(line.split()[1])
    return found


@pytest.mark.parametrize(("family", "options"), DESIGNS)
def test_exactly_the_mutants_that_change_behaviour_are_refuted(family, options, tmp_path):
    codec, random = design(family, **options), Random(f"{family}{options}")
    files, model, refuted = render(codec), Model(codec), 0
    for role in ROLES:
        name = codec.module_name(role)
        texts = [files[f"{name}.v"], *(mutate(files[f"{name}.v"], random) for _ in range(MUTANTS[role]))]
        source = "".join(text.replace(f"module {name}", f"module m{i}") for i, text in enumerate(texts))
        modules = lowered_modules(["read_verilog all.v"], {"all.v": source}, 120)
        for index, wrong_inputs in differing_inputs(codec, role, source, tmp_path).items():
            claims = module_claims(model, role, circuit_of(modules[f"m{index}"]))
            assert (Proof(name, claims).verdict == "refuted") == bool(wrong_inputs), texts[index]
            if wrong_inputs:
                (word,) = claims[0].counterexample.inputs.values()
                assert word in wrong_inputs
                refuted += 1
    assert refuted >= sum(MUTANTS.values()) // 2
