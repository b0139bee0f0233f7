"""Netlists as Amaranth components, and Amaranth components as Verilog."""
