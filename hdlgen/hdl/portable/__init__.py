"""Checking with slang that every simulator and every synthesis tool reads a source alike."""
