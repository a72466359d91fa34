"""Keeping the compiled kernels: their files, what they depend on, and compiling them in child processes."""
