import re
import subprocess

import pytest
from forcing import forced_outputs, synthesise
from helpers import RTL_OUT, design, edit, write

import hdlgen
from hdlgen.design.ports import word_ports
from hdlgen.emit.self_test import as_written


def read_image(path):
    """By the layout that its own comments give."""
    text = path.read_text()
    fields = re.findall(r"\[(\d+):(\d+)\] (?:apply to|expect on) (\w+)", text)
    values = [int(line, 16) for line in text.splitlines() if not line.startswith("//")]
    return [{port: v % (2 << int(high)) >> int(low) for high, low, port in fields} for v in values]


def with_branches(netlist):
    """Gives each input of each gate a wire of its own, named SOURCE__GATE, which Icarus can force."""
    lines, declared = [], []
    for line in netlist.read_text().splitlines():
        if gate := re.fullmatch(r"  assign (n\d+) = (.*[&|^].*|~.*);", line):
            sources = set(re.findall(r"\bn\d+\b", gate[2]))
            declared += [(source, gate[1]) for source in sources]
            lines += [f"wire {source}__{gate[1]}; buf ({source}__{gate[1]}, {source});" for source in sources]
            line = f"  assign {gate[1]} = " + re.sub(r"\bn\d+\b", rf"\g<0>__{gate[1]}", gate[2]) + ";"
        lines.append(line)
    path = netlist.with_suffix(".branches.v")
    path.write_text("\n".join(lines))
    return path, declared


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"data_bits": 3, "checker": True}),
        ("rm", {"order": 1, "log_length": 3}),
        ("bch", {"data_bits": 1}),
    ],
)
def test_icarus_sees_each_fault_on_the_words_or_on_no_word_at_all(cli, tmp_path, family, options):
    built = design(family, **options)
    manifest = write(built, tmp_path)
    netlist = synthesise(tmp_path / f"{built.name}_dec.v", "unchanged")
    facts = cli(f"faults {manifest} --netlist {netlist} --self-test out --json").json()["decoder"]
    words = read_image(tmp_path / "out" / f"{built.name}_dec_test.mem")
    file, branches = with_branches(netlist)
    names = {fault["wire"]: fault["wire"] for fault in facts["faults"] if fault["kind"] == "gate"}
    readers = [source for source, _ in branches]
    names |= {
        f"{a}__{b}": f"{a} into {b}" for a, b in branches if readers.count(a) > 1 and {a, b} <= set(names)
    }
    faults = [(wire, value) for wire in names for value in (0, 1)]
    assert any("__" in wire for wire in names)

    sound, *faulty = forced_outputs(built, "decoder", [file], faults, words)
    assert [word | outputs for word, outputs in zip(words, sound, strict=True)] == words
    missed = [fault for fault, outputs in zip(faults, faulty, strict=True) if outputs == sound]
    listed = set(facts["self_test"]["undetectable"])
    assert [f"{names[w]} stuck at {v}" in listed for w, v in faults] == [fault in missed for fault in faults]
    every = [{"code_i": word} for word in range(1 << built.code.n)]
    sound, *faulty = forced_outputs(built, "decoder", [file], missed, every)
    assert all(outputs == sound for outputs in faulty)
    assert not facts["self_test"]["undecided"]


def test_few_words_test_the_72_64_pair():
    tests = as_written(design("hsiao", data_bits=64))
    assert len(tests["encoder"].words) <= 8
    assert 64 < len(tests["decoder"].words) <= 80  # each data bit needs its own syndrome
    assert all(test.detected == test.faults for test in tests.values())


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"stages": 2, "stall": True},
        {"target": "lut4", "address_bits": 2, "poison": True},
        {"checker": True},
    ],
)
def test_generate_knows_the_gates_that_yosys_reads_from_its_files(tmp_path, options):
    built = design("hsiao", data_bits=11, emit=["selftest"], **options)
    facts = hdlgen.faults(write(built, tmp_path), self_test=True)
    for role, test in as_written(built).items():
        assert (test.faults, test.detected) == tuple(
            facts[role]["self_test"][k] for k in ("faults", "detected")
        )
        ports = [port.name for port in word_ports(built, role)]
        assert list(read_image(tmp_path / f"{built.module_name(role)}_test.mem")[0]) == ports


def test_a_fault_that_random_data_never_shows_gets_a_word(cli, tmp_path):
    """Two wires cancel, and are 1 for one word in 8192."""
    built = design("hsiao", data_bits=57, name="a")
    write(built, tmp_path)
    twice = "wire rare = &{code_i[6:1], syndrome_o}; wire again = &{syndrome_o, code_i[6:1]};"
    edit(
        tmp_path / "a_dec.v", r"assign data_o\[0\] = (.*?);", twice + r"assign data_o[0] = \1 ^ rare ^ again;"
    )
    test = cli("faults a.json --self-test out --json").json()["decoder"]["self_test"]
    assert "rare stuck at 0" not in test["undetectable"] + test["undecided"]
    words = read_image(tmp_path / "out" / "a_dec_test.mem")
    assert any(word["syndrome_o"] == 0x7F and word["code_i"] & 0x7E == 0x7E for word in words)


def test_a_long_syndrome_leaves_faults_undecided_and_not_undetectable():
    test = hdlgen.faults(RTL_OUT / "product_35_16.json", self_test=True)["decoder"]["self_test"]
    assert test["undecided"] and not test["undetectable"]


PROGRAM = """
#include <stdio.h>
#include "{header}"
#include "a.h"
static int broken;
static void encode(a_enc_test *word) {{
  a_encode(word->code_o, word->data_i);
  word->code_o[0] |= (uint8_t)broken;
}}
int main(void) {{
  size_t sound = a_enc_self_test(encode), mismatches = 0;
  for (size_t i = 0; i < A_DEC_TESTS; i++) {{
    uint8_t data[A_DATA_BYTES];
    const a_dec_test *word = &a_dec_tests[i];
    mismatches += a_decode(data, word->code_i) != word->corrected_o[0] + 2 * word->uncorrectable_o[0];
    mismatches += !a_equal(data, word->data_o, sizeof data);
  }}
  broken = 4;
  printf("%zu %zu %d %d", sound, mismatches, a_enc_self_test(encode) > 0, A_DEC_TESTS);
}}
"""


@pytest.mark.parametrize("header", ["a.h", "out/a_test.h"])
def test_the_c_self_test_passes_a_sound_codec_and_fails_a_stuck_one(cli, tmp_path, header):
    assert cli("generate hsiao -k 20 --name a -o . --emit c,selftest").status == 0
    assert cli("faults a.json --self-test out").status == 0
    (tmp_path / "main.c").write_text(PROGRAM.format(header=header))
    flags = ["-std=c99", "-Wall", "-Wextra", "-Wconversion", "-Werror", "-pedantic"]
    subprocess.run(["gcc", *flags, "main.c", "-o", "main"], check=True)
    words = read_image((tmp_path / header).with_name("a_dec_test.mem"))
    assert subprocess.check_output(["./main"], text=True) == f"0 0 1 {len(words)}"
