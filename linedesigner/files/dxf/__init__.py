"""Importing a plant's drawing as a hall, obstacles, aisles and a backdrop."""
