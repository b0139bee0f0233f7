"""Memory images: adding check bits to firmware, and checking dumps."""
