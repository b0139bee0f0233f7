"""Matrices as people have them in files: one reader for each notation, and `reader` to tell them apart.

A misread matrix still gives a working codec, so the readers never guess. Every token must be part of a row, a
label, a title, a note or a comment. They refuse a print-out with `...`, numbers that may be hex or decimal,
a header that counts downwards without `--bit-zero`, labels that repeat or skip (P1, P2, P4 is no gap), a
second table, a table that is cut short or changed by the code around it, masks that may be halves of a row,
and a JSON key that may bear on the code. Of a file with `G =` and `H =`, `--generator` chooses.
"""
