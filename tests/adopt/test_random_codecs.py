"""Random codes in random styles and port shapes are adopted, and each planted fault is found.

Icarus confirms that the word which adopt shows tells the faulty decoder from the sound one.
"""

import json
import subprocess
from pathlib import Path

import pytest
from printed_codecs import FAULTS, Codec

from hdlgen import Model, load
from hdlgen.adopt import adoption

SEEDS = {
    fault: next(seed for seed in range(index, 1000, len(FAULTS)) if fault in Codec(seed).faults())
    for index, fault in enumerate(FAULTS, start=76)
}


def adopt(cli, codec, fault=None):
    """The names and the order of the modules say nothing of which is the encoder."""
    Path("old.sv").write_text(codec.decoder("one", fault) + codec.encoder("two"))
    outcome = cli("adopt old.sv --name mine --synth-timeout 0 --json")
    return outcome.status, json.loads(outcome.out)


def tells_apart(codec, fault, values):
    text = codec.decoder("sound") + codec.decoder("faulty", fault)
    inputs, outputs = codec.decoder_ports
    lines = [f"reg [{width - 1}:0] {port};" for port, width in inputs.items()]
    for name in "sound", "faulty":
        lines += [f"wire [{width - 1}:0] {name}_{port};" for port, width in outputs.items()]
        lines.append(f"{name} u_{name} ({', '.join([*inputs, *(f'{name}_{port}' for port in outputs)])});")
    steps = "".join(f"{port} = {width}'h{values[port]}; " for port, width in inputs.items())
    differs = " || ".join(f"sound_{port} !== faulty_{port}" for port in outputs)
    lines.append(f'initial begin #1 {steps} #1 $display("%0d", {differs}); end')
    Path("bench.sv").write_text("\n".join([text, "module bench;", *lines, "endmodule"]))
    subprocess.run(["iverilog", "-g2012", "-o", "bench", "bench.sv"], check=True, timeout=60)
    return subprocess.check_output(["vvp", "bench"], text=True, timeout=60).strip() == "1"


def test_the_seeds_cover_every_style():
    def styles(seeds):
        return {pair for seed in seeds for pair in Codec(seed).style.items()}

    assert styles(SEEDS.values()) == styles(range(200))


@pytest.mark.parametrize("fault", FAULTS)
def test_a_sound_codec_is_proved_and_a_fault_is_found(cli, monkeypatch, fault):
    codec = Codec(SEEDS[fault])
    status, facts = adopt(cli, codec)
    assert (status, facts["proof"]["verdict"], facts["differences"]) == (0, "proved", [])
    assert (facts["mapping"]["encoder"]["module"], facts["mapping"]["decoder"]["module"]) == ("two", "one")
    model = Model(load("rtl_out/mine.json"))
    for data in [0, *(1 << bit for bit in range(codec.k))]:
        address = data % 7 if codec.address else None
        assert model.encode(data, address=address) == codec.stored(data, address or 0)

    # The new codec has just been proved, and only the old decoder changes.
    monkeypatch.setattr(adoption, "_codec_claims", lambda *_: [])
    status, facts = adopt(cli, codec, fault)
    assert (status, facts["differences"][0]["concerns"]) == (1, FAULTS[fault])
    worst = next(claim for claim in facts["proof"]["claims"] if claim["verdict"] == "refuted")
    assert tells_apart(codec, fault, worst["counterexample"]["inputs"])
