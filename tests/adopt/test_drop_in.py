"""Drop-ins beside the old modules in Icarus and GHDL, connected by position."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from helpers import ROOT, assert_lints_clean, contents, edit, slang_complaints

from hdlgen.design.manifest import checksum
from hdlgen.emit.drop_in import files
from hdlgen.verify.simulation.simulators import find_verilator

MASKS = [0xB7, 0x5B, 0x6D, 0x8E, 0xF0]
COLUMNS = [sum((mask >> bit & 1) << row for row, mask in enumerate(MASKS)) for bit in range(8)]
QUICK = "--drop-in --name mem --synth-timeout 0"


def checks(word):
    return "{" + ", ".join(f"^({word} & 8'h{mask:x})" for mask in reversed(MASKS)) + "}"


HITS = "wire [7:0] hit = {" + ", ".join(f"s == {column}" for column in reversed(COLUMNS)) + "};"
CHECK_BITS = f"module enc (input [7:0] d, output [4:0] c); assign c = {checks('d')}; endmodule\n"
ODD_PAIR = f"""
module enc (output [0:12] q, input spare, input [8:1] d, input inject);
  assign q = {{d, {checks("d")} ^ 5'h15}} ^ inject;
endmodule
module dec (output [1:0] err_n, input [0:12] q, input on, output signed [8:1] d, output [4:0] \\s.out );
  wire [4:0] s = q[8:12] ^ 5'h15 ^ {checks("q[0:7]")};
  {HITS}
  assign d = q[0:7] ^ (on ? hit : 8'h0) ^ {{8{{s == 31}}}};
  assign err_n = ~{{|s & ~^s, ^s}} | {{2{{!on}}}};
  assign \\s.out = s;
endmodule
"""
SYNDROME_INPUT = f"""{CHECK_BITS}
module dec (input [7:0] raw, input [4:0] s, output [7:0] d); {HITS} assign d = raw ^ hit; endmodule
"""
ADDRESSED = f"""
module enc (input [1:0] addr, input [7:0] d, output [12:0] q);
  assign q = {{{checks("d")} ^ (addr[0] ? 5'd26 : 5'd0) ^ (addr[1] ? 5'd28 : 5'd0), d}};
endmodule
"""
WITH_PARAMETERS = f"""
module enc #(parameter [4:0] FLIP = 0, parameter K = 8, parameter N = K + 5, parameter KIND = "hsiao")
  (input [K-1:0] d, output [N-1:0] q);
  assign q = {{{checks("d")} ^ FLIP, d}};
endmodule
"""


@pytest.fixture
def adopt(cli):
    def call(source, options="", file="old.v"):
        Path(file).write_text(source)
        return cli(f"adopt {file} {QUICK} {options}")

    return call


def run(*command, **settings):
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **settings)


def truth_table(file, module, widths):
    """For all inputs. An output has a negative width."""
    places, sizes = [], {"i": 0, "o": 0}
    for width in widths:
        side = "i" if width > 0 else "o"
        places.append(f"{side}[{sizes[side]} +: {abs(width)}]")
        sizes[side] += abs(width)
    Path("bench.v").write_text(
        f"module bench; reg [{sizes['i']}:0] i; wire [{sizes['o'] - 1}:0] o;\n"
        f"{module} u ({', '.join(places)});\n"
        f'initial for (i = 0; !i[{sizes["i"]}]; i = i + 1) #1 $display("%b", o); endmodule\n'
    )
    built = run("iverilog", "-g2005", "-s", "bench", "-o", "bench", "bench.v", file)
    assert (built.returncode, built.stderr) == (0, "")
    table = run("vvp", "bench").stdout
    assert set(table) == set("01\n") and table.count("\n") == 1 << sizes["i"]
    return table


def assert_same(module, widths):
    is_same = truth_table(f"rtl_out/{module}.v", module, widths) == truth_table("old.v", module, widths)
    assert is_same


def test_an_encoder_of_check_bits_keeps_exactly_its_two_ports(adopt):
    renames = "--outputs check --rename encoder=enc --rename data_i=d --rename check_o=c"
    (drop_in,) = adopt(CHECK_BITS, f"{renames} --json").json()["drop_ins"]
    assert (drop_in["file"], drop_in["ports"]) == ("enc.v", ["d", "c"])
    assert_same("enc", [8, -5])
    assert_lints_clean(Path("rtl_out/enc.v"))


def test_odd_ports_controls_and_rules_beyond_the_promise_are_kept(adopt):
    outcome = adopt(ODD_PAIR, "--target lut4 --register output --poison --detect-only-input")
    assert outcome.status == 0 and "with every value of on" in outcome.out
    text = Path("rtl_out/dec.v").read_text()
    assert re.search(r"wire +\[0:12\] q,.*signed \[8:1\] d,", text, re.DOTALL)
    assert "keep_hierarchy" in text
    assert_same("enc", [-13, 1, 8, 1])


def test_the_manifest_rebuilds_proves_and_simulates_them_without_the_old_files(adopt, cli):
    outcome = adopt(ODD_PAIR, "--tie inject=0")
    assert "but only with inject=0, as tied" in outcome.out
    before = contents(Path("rtl_out"))
    assert b"Drop-in dec" in before["mem.md"] and b"acts as with inject=0" in before["enc.v"]
    for path in ("old.v", "rtl_out/dec.v"):
        Path(path).unlink()
    assert cli("prove rtl_out/mem.json").refuses(r"dec\.v is missing")
    assert cli("build rtl_out/mem.json --check").status == 1
    assert cli("build rtl_out/mem.json").status == 0 and contents(Path("rtl_out")) == before
    assert cli("verify rtl_out/mem.json --quick --json").json()["modules"]["dec"]["passed"]

    edit(Path("rtl_out/enc.v"), r"\[8:1\] d", "[7:0] d")
    edit(Path("rtl_out/dec.v"), r"\bon &", "1'b1 &")
    proof = cli("prove rtl_out/mem.json")
    assert proof.status == 1 and "drop-in enc: refuted: its ports differ" in proof.out
    assert re.search(r"drop-in dec: refuted: an output differs.*on = 0x0", proof.out, re.DOTALL)
    assert "dec: FAIL, mismatch" in cli("verify rtl_out/mem.json --quick").out


@pytest.mark.parametrize("fault", ["(d == 8'h5a) ^ ", "d[3] ^ "])
def test_nothing_is_written_if_the_text_is_wrong(adopt, monkeypatch, fault):
    printed = files.verilog.print_module
    monkeypatch.setattr(
        files.verilog, "print_module", lambda *given: printed(*given).replace("c[2] = ", f"c[2] = {fault}")
    )
    outcome = adopt(CHECK_BITS)
    assert outcome.status != 0 and "so nothing was written" in outcome.err
    assert not Path("rtl_out").exists()


def test_a_corrector_that_takes_a_syndrome_and_loses_data_is_reproduced_and_still_fails(adopt):
    outcome = adopt(SYNDROME_INPUT.replace("raw ^ hit", "raw ^ hit & 8'h7f"))
    assert (
        outcome.status == 1 and "drop-in dec: proved" in outcome.out and "old dec.d: refuted" in outcome.out
    )
    assert_same("dec", [8, 5, -8])


def test_other_parameter_values_stop_every_tool(adopt):
    assert adopt(WITH_PARAMETERS, "--param FLIP=10").status == 0
    verilator = find_verilator()
    tools = [
        ["iverilog", "-g2005", "-t", "null", "-s", "top"],
        [str(verilator.program), "--lint-only", "--top-module", "top"],
        ["yosys", "-q", "-f", "verilog", "-p", "hierarchy -check -top top"],
    ]
    for values, wrong in (
        ('10, 8, 13, "hsiao"', None),
        ("0", "FLIP_10"),
        ('10, 8, 13, "other"', "KIND_hsiao"),
    ):
        Path("top.v").write_text(
            f"module top (input [7:0] d, output [12:0] q); enc #({values}) u (d, q); endmodule\n"
        )
        for tool in tools:
            result = run(*tool, "top.v", "rtl_out/enc.v", env=verilator.environment())
            assert (result.returncode != 0) == bool(wrong), result
            assert not wrong or re.search(
                rf"enc_(was_adopted_only_with|needs)\w*_{wrong}", result.stdout + result.stderr
            )
    assert "parameter [4:0] FLIP = 5'h0," in Path("rtl_out/enc.v").read_text()


def test_a_stored_manifest_keeps_them_through_a_change_of_options(cli):
    shutil.copy(ROOT / "tests/release/pinned/drop_in/mem.json", ".")
    Path("old.v").write_text(ODD_PAIR)
    Path("designs.toml").write_text('[[design]]\nmanifest = "mem.json"\nflags = "exact"\nxor_fan_in = 3\n')
    assert cli("build designs.toml -o rtl_out").status == 0
    assert_same("enc", [-13, 1, 8, 1])
    assert_same("dec", [-2, 13, 1, -8, -5])


def test_an_adopted_address_outlives_a_change_of_options(adopt, cli):
    assert adopt(ADDRESSED).status == 0
    Path("designs.toml").write_text('[[design]]\nmanifest = "rtl_out/mem.json"\nstyle = "plain"\n')
    assert cli("build designs.toml -o rtl_out").status == 0
    assert_same("enc", [2, 8, -13])


def test_arrays_and_types_keep_their_form(adopt):
    source = f"""module enc #(parameter type word_t = logic [7:0], parameter int SPARE [2] = '{{1, -2}})
      (input [3:0] d [2], output [4:0] c);
      word_t w; assign w = {{d[1], d[0]}}; assign c = {checks("w")};
    endmodule"""
    assert adopt(source, "", "old.sv").status == 0
    Path("top.sv").write_text("module top (input [3:0] d [2], output [4:0] c); enc u (d, c); endmodule\n")
    assert slang_complaints("top.sv", "rtl_out/enc.sv") == ""
    edit(Path("top.sv"), "enc u", "enc #(.SPARE('{1, 2})) u")
    assert "adopted_only_with_SPARE" in slang_complaints("top.sv", "rtl_out/enc.sv")


def test_sources_stay_and_the_standard_modules_give_way(adopt, cli):
    source = CHECK_BITS.replace("module enc", "module mem_enc")
    assert adopt(source, "-o . --force", "mem_enc.v").refuses("never overwritten")
    assert Path("mem_enc.v").read_text() == source
    facts = adopt(source, "--json --emit fusesoc").json()
    assert (facts["encoder"]["module"], facts["drop_ins"][0]["module"]) == ("mem_enc_standard", "mem_enc")
    assert '"mem_enc.v"' in Path("rtl_out/mem.core").read_text()

    manifest = Path("rtl_out/mem.json")
    record = json.loads(manifest.read_text())
    record["drop_ins"]["mem_enc"]["header"]["name"] = "../elsewhere"
    manifest.write_text(json.dumps(record | {"checksum": checksum(record)}))
    assert cli(f"build {manifest}").refuses("cannot have '../elsewhere' as its name")


ENTITY = f"""
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity Enc is
  generic (Flip : boolean := false; Width : positive := 8);
  port (c : out unsigned(1 to 5); d : in bit_vector(Width + 3 downto 4); live : in boolean;
        ok : out std_logic);
end;
architecture old of Enc is
  type masks is array (1 to 5) of std_logic_vector(7 downto 0);
  constant mask : masks := ({", ".join(f'x"{mask:02x}"' for mask in MASKS)});
  signal word : std_logic_vector(7 downto 0);
begin
  word <= to_stdlogicvector(d);
  rows: for i in 1 to 5 generate
    c(i) <= xnor (word and mask(i)) when Flip else xor (word and mask(i));
  end generate;
  ok <= '1' when live else '0';
end;
"""
VHDL_BENCH = """
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity bench is generic (flip : boolean); end;
architecture run of bench is
  signal c : unsigned(4 downto 0); signal d : bit_vector(7 downto 0);
  signal live : boolean; signal ok : std_logic;
begin
  u: entity work.Enc generic map (flip) port map (c, d, live, ok);
  process begin
    for i in 0 to 511 loop
      d <= to_bitvector(std_logic_vector(to_unsigned(i / 2, 8))); live <= i mod 2 = 1; wait for 1 ns;
      report integer'image(to_integer(c)) & std_logic'image(ok);
    end loop;
    wait;
  end process;
end;
"""


def test_vhdl_stays_vhdl(adopt, cli):
    assert adopt(ENTITY, "--param flip=true", "old.vhd").status == 0
    Path("bench.vhd").write_text(VHDL_BENCH)

    def ghdl(file, standard, flip):
        return run("ghdl", "-c", f"--std={standard}", file, "bench.vhd", "-r", "bench", f"-gflip={flip}")

    old = ghdl("old.vhd", "08", "true").stdout
    assert old.count("\n") == 512 and ghdl("rtl_out/Enc.vhd", "93", "true").stdout == old
    wrong = ghdl("rtl_out/Enc.vhd", "08", "false")
    assert wrong.returncode and "adopted only with Flip = true" in wrong.stdout
    assert "elaboration" in wrong.stdout + wrong.stderr
    assert cli("verify rtl_out/mem.json --quick --json").json()["modules"]["Enc"]["passed"]


SHARED_DATA = f"""
module ecc (input [7:0] d, input [4:0] read, input bypass, output [4:0] c, output [7:0] q, output [4:0] s);
  assign c = {checks("d")} ^ 5'h9, s = c ^ read;
  {HITS}
  assign q = bypass ? d : d ^ hit;
endmodule
"""
SIDE_BY_SIDE = """
module ecc (input [3:0] wd, input inject, output [7:0] wq, input [7:0] rq, output [3:0] rd, output [1:0] err);
  function [3:0] c(input [3:0] d); c = {^(d & 4'h7), ^(d & 4'he), ^(d & 4'hd), ^(d & 4'hb)}; endfunction
  wire [3:0] s = rq[7:4] ^ c(rq[3:0]);
  assign wq = {c(wd), wd} ^ inject, err = {|s & ~^s, ^s};
  assign rd = rq[3:0] ^ {s == c(8), s == c(4), s == c(2), s == c(1)};
endmodule
"""


@pytest.mark.parametrize("options", ["", "--top ecc --target lut4"])
@pytest.mark.parametrize(
    ("source", "widths", "data", "word"),
    [
        (SHARED_DATA, [8, 5, 1, -5, -8, -5], "d", "{read, d}"),
        (SIDE_BY_SIDE, [4, 1, -8, 8, -4, -2], "wd", "rq"),
    ],
    ids=["shared data", "side by side"],
)
def test_one_module_may_hold_the_encoder_and_the_decoder(adopt, source, widths, data, word, options):
    facts = adopt(source, f"{options} --json").json()
    assert [each["inputs"] for each in facts["mapping"].values()] == [{"data_i": data}, {"code_i": word}]
    assert [each["role"] for each in facts["drop_ins"]] == ["encoder and decoder"]
    written = facts["decoder_comparison"]["written"]
    assert options or written["new"]["count"] <= written["old"]["count"]
    assert_same("ecc", widths)


def test_the_encoding_half_of_a_drop_in_is_rebuilt_proved_and_simulated_too(adopt, cli):
    adopt(SIDE_BY_SIDE)
    assert cli("build rtl_out/mem.json --check").status == 0
    edit(Path("rtl_out/ecc.v"), r"\bwd\[0\] \^", "wd[1] ^")
    assert "drop-in ecc: refuted" in cli("prove rtl_out/mem.json").out
    assert cli("verify rtl_out/mem.json --quick").status == 1


@pytest.mark.parametrize("options", ["--top ecc", "--data wd", "--top ecc --data wd --code wq"])
def test_the_word_that_the_decoding_half_reads_is_no_address(cli, options):
    Path("old.v").write_text(SIDE_BY_SIDE)
    facts = cli(f"adopt old.v --synth-timeout 0 --json {options}").json()
    assert list(facts["mapping"]) == ["encoder"]
    assert facts["mapping"]["encoder"]["inputs"] == {"data_i": "wd"}
