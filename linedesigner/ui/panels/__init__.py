"""The panels around the canvases."""
