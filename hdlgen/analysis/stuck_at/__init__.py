"""What a stuck wire in an encoder or a decoder does to the data, and a test that finds it."""
