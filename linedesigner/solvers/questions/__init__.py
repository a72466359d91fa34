"""The questions that a user can ask, each answered by searches at fixed cycle times."""
