"""Gate netlists and the optimisers that build them. Knows nothing of codes."""
