"""What a code does with errors."""
