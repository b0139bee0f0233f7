"""Axi4Lite."""
