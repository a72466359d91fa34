"""Searches and studies that run behind the window."""
