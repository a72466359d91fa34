"""What one absence, one more skill or one more copy of a machine would change."""
