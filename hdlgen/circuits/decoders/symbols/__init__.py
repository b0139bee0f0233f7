"""The Reed-Solomon decoders for several symbols, and for erasures."""
