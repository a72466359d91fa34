"""The search for named people on a straight line, which chooses each station's person together with its tasks."""
