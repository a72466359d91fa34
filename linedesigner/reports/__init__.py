"""Printed output: PDF and PNG."""
