"""One design solved in several ways, for comparison."""
