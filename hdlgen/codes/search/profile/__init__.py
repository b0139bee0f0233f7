"""Optimum distance profiles: chains of subcodes whose distances grow as fast as they can."""
