"""From the old sources to the logic that one word passes through, with its header and its timing."""
