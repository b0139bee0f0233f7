"""Running cocotb benches, and the benches of the codec."""
