"""What a search may spend, and the best that it has found."""
