"""Change one gate, wire or constant in the Verilog. Icarus, on every input, says if behaviour changed."""

import re
import subprocess
from random import Random

import pytest
from helpers import design

from hdlgen.design.ports import ROLES, ports
from hdlgen.model.codec import Model
from hdlgen.project.output import render
from hdlgen.verify.proof.gates import read_circuit
from hdlgen.verify.proof.prover import module_claims
from hdlgen.verify.proof.verdict import Proof

MUTANTS = {"encoder": 4, "decoder": 12}
SIGNAL = r"(?<![\w'])(?:[a-z]+_i\[\d+\]|[a-z]\w*\d)(?![\w'])"

DESIGNS = [
    ("hsiao", {"k": 7}),
    ("hsiao", {"k": 6, "flags": "parity", "style": "plain"}),
    ("hamming", {"k": 8}),
    ("hamming", {"k": 6, "extended": True, "target": "lut4"}),
    ("parity", {"k": 8}),
    ("golay", {"k": 1}),
    ("golay", {"k": 2, "length": 23}),
    ("rm", {"order": 1, "log_length": 4, "k": 2}),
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
        pattern, choices = random.choice(
            [
                (r"(?<= )[&|^](?= )", list("&|^")),
                (SIGNAL, [random.choice(earlier), "1'b0", "1'b1", r"(~\g<0>)"]),
                (r"(?<=')([bh][0-9a-f]*)[0-9a-f]\b", [r"\g<1>0", r"\g<1>1"]),
            ]
        )
        if sites := list(re.compile(pattern).finditer(text, start, end)):
            site = random.choice(sites)
            new = site.expand(random.choice(choices))
            if new != site[0]:
                return text[: site.start()] + new + text[site.end() :]


def differing_inputs(codec, role, texts, folder):
    """For each text after the first, the inputs on which it differs from the first."""
    (source,), *outputs = ([p] if p.is_input else p for p in ports(codec, role))
    lines = [
        text.replace(f"module {codec.module_name(role)}", f"module m{i}") for i, text in enumerate(texts)
    ]
    lines.append(f"module bench; reg [{source.width - 1}:0] x; integer i;")
    for index in range(len(texts)):
        lines.append(f"m{index} u{index} (.{source.name}(x));")
        lines.append(f"wire [255:0] y{index} = {{{', '.join(f'u{index}.{port.name}' for port in outputs)}}};")
    lines.append(f"initial for (i = 0; i < {2**source.width}; i = i + 1) begin x = i ^ i >> 1; #1;")
    lines += [f'if (y{index} !== y0) $display("{index} %h", x);' for index in range(1, len(texts))]
    (folder / "bench.v").write_text("\n".join([*lines, "end endmodule"]))
    subprocess.run(["iverilog", "-o", "bench", "bench.v"], cwd=folder, check=True, timeout=60)
    log = subprocess.run(
        ["vvp", "bench"], cwd=folder, capture_output=True, text=True, check=True, timeout=300
    )
    found = {index: set() for index in range(1, len(texts))}
    for line in log.stdout.splitlines():
        found[int(line.split()[0])].add(line.split()[1])
    return list(found.values())


@pytest.mark.parametrize(("family", "options"), DESIGNS)
def test_exactly_the_mutants_that_change_behaviour_are_refuted(family, options, tmp_path):
    codec, random = design(family, **options), Random(f"{family}{options}")
    files, model, refuted = render(codec), Model(codec), 0
    for role in ROLES:
        name = codec.module_name(role)
        mutants = [mutate(files[f"{name}.v"], random) for _ in range(MUTANTS[role])]
        differences = differing_inputs(codec, role, [files[f"{name}.v"], *mutants], tmp_path)
        for mutant, wrong_inputs in zip(mutants, differences, strict=True):
            claims = module_claims(model, role, read_circuit(["read_verilog m.v"], {"m.v": mutant}, name, 60))
            assert (Proof(name, claims).verdict == "refuted") == bool(wrong_inputs), mutant
            if wrong_inputs:
                (word,) = claims[0].counterexample.inputs.values()
                assert word in wrong_inputs
                refuted += 1
    assert refuted >= sum(MUTANTS.values()) // 2
