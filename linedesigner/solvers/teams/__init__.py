"""Lines with workplaces, where several operators work on one product."""
