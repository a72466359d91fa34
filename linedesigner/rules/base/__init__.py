"""What every rule is made of: its interface, its fields, and the demands that it can make of the solvers."""
