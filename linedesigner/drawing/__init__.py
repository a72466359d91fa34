"""Painting of the graph, the floor and the charts, for the window and the reports alike."""
