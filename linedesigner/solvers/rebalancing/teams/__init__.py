"""The fewest moves on lines with workplaces."""
