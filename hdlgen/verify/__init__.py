"""Checks of the RTL on disk against the reference model."""
