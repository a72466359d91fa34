"""The shop floor's rules: one module for each, and the list of them in `catalogue`."""
