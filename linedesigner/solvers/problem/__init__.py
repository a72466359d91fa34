"""One line as the solvers see it: arrays, geometry, whole-number sizes and bounds."""
