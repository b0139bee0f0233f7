"""Reference encoders and decoders, which share no method with the circuits."""
