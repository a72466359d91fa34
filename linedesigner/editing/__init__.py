"""Changes to a design or to its balance. Each returns a new one, and leaves the old one as it was."""
