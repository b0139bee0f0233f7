"""A code together with the options that turn it into a codec."""
