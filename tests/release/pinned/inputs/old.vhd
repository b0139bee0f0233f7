library ieee;
use ieee.std_logic_1164.all;

entity protect is
  port (d : in std_logic_vector(3 downto 0); q : out std_logic_vector(6 downto 0));
end;

architecture rtl of protect is
begin
  q <= (d(3) xor d(2) xor d(1)) & (d(3) xor d(2) xor d(0)) & not (d(3) xor d(1) xor d(0)) & d;
end;
