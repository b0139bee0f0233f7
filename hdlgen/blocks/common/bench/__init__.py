"""What the blocks' benches share: ports, storage and the model, and for two sides the clocks and the log."""
