"""The one evaluator: every figure and violation that anyone is shown."""
