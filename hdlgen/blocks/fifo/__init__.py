"""The ECC FIFO."""
