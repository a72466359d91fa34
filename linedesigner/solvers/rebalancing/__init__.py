"""Change a running balance as little as possible."""
