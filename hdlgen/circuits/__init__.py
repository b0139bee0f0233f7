"""From a code to its encoder and decoder netlists."""
