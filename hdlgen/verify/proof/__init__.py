"""Proof for all inputs, on the gates that Yosys reads from the files on disk."""
