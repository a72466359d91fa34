"""Reading and writing designs, task tables and benchmark formats."""
