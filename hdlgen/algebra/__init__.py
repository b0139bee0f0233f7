"""Linear algebra over GF(2), and finite fields. Knows nothing of codes."""
