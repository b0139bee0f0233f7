"""The ECC RAM around a codec, as Amaranth components and as Verilog."""
