"""The floor: benches, tasks, operators and their loops."""
