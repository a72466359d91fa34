"""Several lines whose operators may work at the openings of their neighbours."""
