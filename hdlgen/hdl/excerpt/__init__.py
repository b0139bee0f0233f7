"""HDL as people paste it: completing an excerpt to a module, and finding its signals among the gates."""
