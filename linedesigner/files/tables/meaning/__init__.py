"""What a table's columns and rows mean: how times are made up, outlines, and several products in one list."""
