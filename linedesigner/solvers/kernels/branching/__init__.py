"""The station-by-station searches: beams, and branch, bound and remember."""
