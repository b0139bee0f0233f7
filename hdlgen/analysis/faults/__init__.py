"""Failure rates under a model of the faults that a memory really has."""
