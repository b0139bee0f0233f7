"""What draws, generates and builds the manual in docs/. It is not part of the package."""
