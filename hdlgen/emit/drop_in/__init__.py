"""Modules that take the place of adopted ones, in the language of the old files."""
