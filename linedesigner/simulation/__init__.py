"""A line with variable times: simulated shifts, their playback, and the risk of a stop."""
