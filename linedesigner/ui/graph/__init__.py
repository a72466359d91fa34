"""The precedence canvas and its gestures."""
