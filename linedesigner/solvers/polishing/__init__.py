"""Second goals in plain Python, for the designs and goals that the compiled annealer does not know."""
