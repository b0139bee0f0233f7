"""From options to a design: the code, and the constants that its options call for."""
