"""The bench that `verify` runs on a FIFO."""
