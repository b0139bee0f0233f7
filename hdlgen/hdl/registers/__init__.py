"""The registers of a drop-in: describing those of an old module, and comparing two such descriptions."""
