"""The buses in front of a RAM."""
