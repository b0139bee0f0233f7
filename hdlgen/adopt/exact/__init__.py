"""Exact functions of a module's inputs, for all syndromes at once."""
