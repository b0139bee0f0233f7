"""Linear codes, one file per family. Knows nothing of hardware."""
