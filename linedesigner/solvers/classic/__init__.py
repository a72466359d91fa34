"""The papers' methods, written to be read. Each is a generator that yields after a little work."""
