"""Frozen data: tasks, lines, designs and balances, with their precedence and validation."""
