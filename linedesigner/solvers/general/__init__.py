"""Solvers that work from the rules' demands alone: priority rules and CP-SAT."""
