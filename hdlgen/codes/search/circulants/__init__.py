"""The search for quasi-cyclic codes."""
