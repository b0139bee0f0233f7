"""The memory and the scoreboard for stream storage."""
