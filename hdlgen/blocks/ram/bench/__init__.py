"""The bench for a RAM: traffic and faults against a scoreboard."""
