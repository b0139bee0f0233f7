"""XOR networks: from a matrix over GF(2) to gates."""
