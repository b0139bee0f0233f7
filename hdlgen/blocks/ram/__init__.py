"""The ECC RAM."""
