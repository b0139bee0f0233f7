"""What the bench does to a RAM. Each scenario starts and ends with nothing under way."""
