"""Codes built from other codes."""
