"""The live pictures that a step can show."""
