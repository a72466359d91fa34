"""Run the strategies on a design's lines at one cycle time, and have the evaluator judge what they find."""
