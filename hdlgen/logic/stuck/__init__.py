"""Stuck-at faults in a circuit of gates: what each one changes, and words that show it."""
