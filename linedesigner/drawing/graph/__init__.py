"""The precedence graph: its layout and its picture."""
