"""Speed and memory measurements. Run each as a script; docs/benchmarks.md has the figures."""
