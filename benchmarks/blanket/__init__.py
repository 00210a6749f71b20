"""How true and how small LeanMBBC's blanket is. Run ``python -m benchmarks.blanket --help``."""
