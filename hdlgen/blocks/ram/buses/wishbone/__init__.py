"""Wishbone."""
