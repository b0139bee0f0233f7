"""Figures about designs, as text, Markdown, JSON and HTML."""
