"""Small changes to the balance of a line with workplaces."""
