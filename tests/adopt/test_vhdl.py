"""What is read from VHDL is compared with GHDL's own simulation of it."""

import re
import subprocess
from pathlib import Path

import pytest

from hdlgen.hdl.reading.module import Parameter
from hdlgen.hdl.reading.modules import read_modules
from hdlgen.hdl.registers.retiming import schedule_of
from hdlgen.hdl.sources import gather_sources
from hdlgen.hdl.vhdl import ghdl
from hdlgen.logic.evaluate import evaluate
from hdlgen.support.errors import InputError

IEEE = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
BYTES = [
    "std_logic_vector(shift_right(signed(d), to_integer(unsigned(d(1 downto 0)))))",
    "std_logic_vector(shift_left(unsigned(d), to_integer(unsigned(d(2 downto 0)))))",
    "std_logic_vector(rotate_left(unsigned(d), 3))",
    "std_logic_vector(rotate_right(unsigned(d), to_integer(unsigned(d(1 downto 0)))))",
    "std_logic_vector(signed(d(2 downto 0)) / to_signed(3, 3)) & d(4 downto 0)",
    "std_logic_vector(signed(d(2 downto 0)) mod to_signed(3, 3)) & d(4 downto 0)",
    "std_logic_vector(signed(d(2 downto 0)) rem to_signed(3, 3)) & d(4 downto 0)",
    "std_logic_vector(signed(d(3 downto 0)) * signed(d(7 downto 4)))",
    "std_logic_vector(abs signed(d))",
    "std_logic_vector(-resize(signed(d(3 downto 0)), 8))",
    "std_logic_vector(resize(signed(d(0 downto 0)), 8))",
    "std_logic_vector(maximum(signed(d), to_signed(-3, 8)))",
    "d when signed(d) < -7 else not d",
    'x"a" & (xor d) & (and d) & (or d) & d(to_integer(unsigned(d(2 downto 0))))',
    "TABLE(to_integer(unsigned(d(2 downto 0))))",
    "WIDE(71 downto 64) xor (WIDE(7 downto 0) and d)",
    "std_logic_vector(to_signed(to_integer(signed(d)) mod 4, 8))",
    "chosen(d)",
    "flipped(d)",
]
WIDTH = 8 * len(BYTES)
OPERATORS = f"""{IEEE}
entity ops is port (d : in std_logic_vector(7 downto 0); q : out std_logic_vector({WIDTH - 1} downto 0)); end;
architecture rtl of ops is
  type bytes is array (0 to 7) of std_logic_vector(7 downto 0);
  constant TABLE : bytes := (x"13", x"a7", x"00", x"ff", x"5c", x"81", x"3e", x"d2");
  constant WIDE : std_logic_vector(71 downto 0) := x"c3_0123_4567_89ab_cdef";
  function chosen(x : std_logic_vector(7 downto 0)) return std_logic_vector is
    variable y : std_logic_vector(7 downto 0);
  begin
    case x(2 downto 0) is
      when "001" => y := x"11"; when "010" | "111" => y := not x; when others => y := x;
    end case;
    case x(7 downto 6) is when "00" => y(0) := '0'; when "10" => null; when others => y(0) := '1'; end case;
    return y;
  end;
  function flipped(x : std_logic_vector(7 downto 0)) return std_logic_vector is
    variable y : std_logic_vector(2 to 9) := x;
    variable i : natural := to_integer(unsigned(x(3 downto 0)));
  begin
    if i >= 2 and i <= 9 then y(i) := not y(i); end if;
    return y;
  end;
begin
{"".join(f"q({8 * i + 7} downto {8 * i}) <= {text};" + chr(10) for i, text in enumerate(BYTES))}
end;
"""
BENCH = f"""{IEEE}
entity bench is end;
architecture sim of bench is
  signal d : std_logic_vector(7 downto 0) := x"00"; signal q : std_logic_vector({WIDTH - 1} downto 0);
begin
  dut : entity work.ops port map (d, q);
  process begin
    for i in 0 to 255 loop
      d <= std_logic_vector(to_unsigned(i, 8)); wait for 1 ns; report "q=" & to_hstring(q);
    end loop;
    wait;
  end process;
end;
"""
PACKAGE = f"""{IEEE}
package Parts is subtype sl is std_logic; subtype Word is std_logic_vector(4 downto 1); end;
"""
ENTITY = f"""{IEEE}library mine, unisim; use mine.parts.all; use unisim.vcomponents.all;
entity Old is
  generic (Width : positive; Last : natural := Width - 1; Odd : boolean := false;  -- a comment; with (
           Mask : std_logic_vector(2 downto 0) := "111"; Level : sl := '0');
  port (Input : in std_logic_vector(0 to Last); Output : out Word; Spare : in sl := not Level);
end entity;
architecture rtl of old is
  -- synthesis translate_off
  nothing that compiles
  -- synthesis translate_on
  signal kept : std_logic_vector(2 downto 0);
begin
  kept <= input and mask;
  output <= not (kept(0) xor kept(1) xor kept(2)) & input when odd else (others => level);
end;
"""


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(top, texts, parameters=(), ties=()):
    files = [Path(f"file {index}.vhd") for index in range(len(texts))]
    for file, text in zip(files, texts, strict=True):
        file.write_text(text)
    return read_modules(gather_sources(files), {"--top": top}, parameters, ties, 60)[0]


def simulated():
    for step in (["-a", "--std=08", "bench.vhd"], ["--elab-run", "--std=08", "bench"]):
        run = subprocess.run(["ghdl", *step], capture_output=True, text=True, check=True, timeout=60)
    return run.stdout


def test_operators_agree_with_simulation():
    old = read("ops", [OPERATORS])
    Path("bench.vhd").write_text(OPERATORS + BENCH)
    expected = [int(word, 16) for word in re.findall(r"q=(\w+)", simulated())]
    found = evaluate(old.net, {"d": list(range(256))})["q"]
    for index, text in enumerate(BYTES):
        assert [word >> 8 * index & 255 for word in found] == [
            word >> 8 * index & 255 for word in expected
        ], text
    assert not any(old.undefined["q"])
    assert old.view.simulated.endswith("agree with its simulation on 1032 sampled inputs.")


def test_generics_libraries_file_order_and_case():
    old = read("OLD", [ENTITY, PACKAGE], ["WIDTH=3", "odd=1", "mask=3'b110"], ["SPARE=0"])
    assert (old.name, old.tied) == ("Old", {("Spare", 0): 0})
    assert [(port.name, port.bounds, port.vhdl_type) for port in old.header.ports] == [
        ("Input", (0, 2), "std_logic_vector"),
        ("Output", (4, 1), "std_logic_vector"),
        ("Spare", None, "std_logic"),
    ]
    assert [port.default for port in old.header.ports] == ["", "", "'1'"]
    assert old.header.parameters == (
        Parameter("Width", "", "3", "positive"),
        Parameter("Last", "2", "2", "natural", "Width - 1"),
        Parameter("Odd", "false", "true", "boolean"),
        Parameter("Mask", '"111"', '"110"', "std_logic_vector"),
        Parameter("Level", "'0'", "'0'", "std_logic"),
    )
    assert old.view.skipped == ("file 0.vhd:9",)
    words = evaluate(old.net, {"Input": list(range(8)), "Spare": [0] * 8})["Output"]
    assert words == [d | ((d & 6).bit_count() + 1) % 2 << 3 for d in range(8)]


@pytest.mark.parametrize(
    ("texts", "parameters", "cause"),
    [
        ([ENTITY, PACKAGE], [], "generic Width of Old has no default; set it with --param Width=VALUE"),
        ([ENTITY, PACKAGE], ["Width=3); end"], "--param cannot set Width"),
        ([ENTITY, PACKAGE], ["Widt=3"], "no parameter 'Widt'.*did you mean 'Width'"),
        ([ENTITY], ["Width=3"], r"file 0.vhd:5:\d+: no declaration for \"sl\""),
        (["entity old is port (a : in bit); end;"], [], "no architecture of old"),
        (
            [
                "entity old is port (a : in bit; y : out bit); end; architecture x of old is "
                "component cell port (a : in bit; y : out bit); end component; "
                "begin u : cell port map (a, y); end;"
            ],
            [],
            "no entity cell",
        ),
    ],
)
def test_refusals(texts, parameters, cause):
    with pytest.raises(InputError, match=cause):
        read("old", texts, parameters)


def test_gates_that_differ_from_the_simulation_are_refused(monkeypatch):
    convert = ghdl.as_verilog
    monkeypatch.setattr(ghdl, "as_verilog", lambda *arguments: convert(*arguments).replace(" ^ ", " | ", 1))
    with pytest.raises(InputError, match=r"simulates Output of Old as .* but synthesises it as"):
        read("old", [ENTITY, PACKAGE], ["Width=3", "Odd=true"])


def test_registers_with_an_initial_value_and_an_index_that_can_overrun():
    text = f"""{IEEE}
    entity old is port (clk, rst : in bit; n : in integer range 0 to 7; q : out unsigned(5 downto 0)); end;
    architecture rtl of old is
      signal r : unsigned(5 downto 0) := "100001";
    begin
      process (clk, rst) begin
        if rst = '1' then r <= "000011";
        elsif clk'event and clk = '1' then r <= (others => '0'); r(n) <= '1'; end if;
      end process;
      q <= r;
    end;"""
    old = read("old", [text])
    assert re.search(r"agree .* stops \(index .*file 0.vhd", old.view.simulated)
    stages = [chain[0] for chain in schedule_of(old).outputs.values()]
    assert [(stage.initial, stage.cleared) for stage in stages] == [(1, 1), (0, 1), *[(0, 0)] * 3, (1, 0)]


PIPELINED = f"""{IEEE}
entity old is
  generic (delay : time := 1 ns);
  port (clk, rst_n : in std_logic; valid : in std_logic := '1'; d : in unsigned(1 to 3);
        q : out std_logic_vector(4 downto 0); ready : out std_logic);
end;
architecture rtl of old is
  signal r : unsigned(1 to 3) := "101"; signal v : std_logic := '0';
begin
  process (clk, rst_n) begin
    if rst_n = '0' then v <= '0'; ready <= '0';
    elsif rising_edge(clk) then v <= valid after delay; ready <= v; end if;
  end process;
  process (clk) begin
    if rising_edge(clk) then
      if valid = '1' then r <= d; end if;
      if v = '1' then q <= (r(1) xor r(2)) & not (r(2) xor r(3)) & std_logic_vector(r); end if;
    end if;
  end process;
end;
"""
SIDE_BY_SIDE = f"""{IEEE}use ieee.math_real.all;
entity bench is end;
architecture sim of bench is
  signal x : unsigned(5 downto 0) := "000000"; signal one, two : std_logic_vector(5 downto 0);
begin
  a : entity work.old port map (x(5), x(4), x(3), x(2 downto 0), one(4 downto 0), one(5));
  b : entity work.fresh port map (x(5), x(4), x(3), x(2 downto 0), two(4 downto 0), two(5));
  process variable s, t : positive := 1; variable u : real; begin
    for i in 1 to 2000 loop
      uniform(s, t, u); x(4 downto 0) <= to_unsigned(integer(floor(u * 40.0)) mod 16, 5);
      x(4) <= '1' when u > 0.1 else '0'; wait for 5 ns;
      x(5) <= not x(5); wait for 5 ns;
      report "pair " & to_string(one) & " " & to_string(two);
    end loop;
    wait;
  end process;
end;
"""


def test_a_registered_entity_gets_a_vhdl_drop_in(cli):
    Path("old.vhd").write_text(PIPELINED)
    facts = cli("adopt old.vhd --drop-in --name mine --synth-timeout 0 --json").json()
    assert facts["read"]["old"]["latency"] == {"q": 2, "ready": 2}
    text = Path("rtl_out/old.vhd").read_text()
    assert "std_logic := '1'" in text
    Path("bench.vhd").write_text(PIPELINED + re.sub(r"(entity|of) old\b", r"\1 fresh", text) + SIDE_BY_SIDE)
    pairs = re.findall(r"pair (\w+) (\w+)", simulated())
    assert len(pairs) == 2000 and len(set(pairs)) >= 16 and all(one == two for one, two in pairs)
    assert cli("build rtl_out/mine.json --check").status == 0
    assert cli("verify rtl_out/mine.json --quick").status == 0
    Path("rtl_out/old.vhd").write_text(text.replace("rising_edge", "falling_edge"))
    assert "its registers differ" in cli("prove rtl_out/mine.json").out
