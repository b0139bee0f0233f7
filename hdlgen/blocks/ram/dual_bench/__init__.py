"""The bench that `verify` runs on a RAM with two ports."""
