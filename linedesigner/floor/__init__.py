"""Geometry: tracks, benches, routes and interference."""
