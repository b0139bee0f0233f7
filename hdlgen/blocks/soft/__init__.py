"""The soft-input decoder of the e18 codes."""
