"""`fault_o`: logic beside a finished decoder that sees only its ports."""
