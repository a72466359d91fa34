"""Move free lines so that they can share operators."""
