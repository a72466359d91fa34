"""The search for a line with workplaces, which schedules the operators of one position after another."""
