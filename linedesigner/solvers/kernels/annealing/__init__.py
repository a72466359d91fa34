"""Simulated annealing at a fixed number of stations."""
