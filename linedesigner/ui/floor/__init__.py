"""The floor canvas and its gestures."""
