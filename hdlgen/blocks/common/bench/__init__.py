"""What the benches of blocks with two sides share: clocks, ports, storage and the error log."""
