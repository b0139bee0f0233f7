"""Reading Verilog into netlists, and reasoning about them. Knows nothing of codes."""
