"""Memory ECC hardware generator."""
