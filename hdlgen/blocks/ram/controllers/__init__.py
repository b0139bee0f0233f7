"""The controllers: for one port, for two, and for a memory of any latency."""
