"""Compiled search. Importing any module here loads numba, so the rest of the package does it lazily."""
