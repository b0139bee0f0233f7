"""Taking over an existing encoder: the same stored bits from new circuits."""
