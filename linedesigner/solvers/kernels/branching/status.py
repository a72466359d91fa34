"""Why a search kernel has returned."""

WORKING = 0  # its steps are used up
FOUND = 1  # a balance within the target
EXHAUSTED = 2  # nothing is left to try
FULL = 3  # it needs more memory
