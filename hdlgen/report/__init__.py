"""Figures about designs, as text, Markdown and JSON."""
