"""Reading VHDL through GHDL."""
