"""The People panel, the skills matrix and who is in today."""
