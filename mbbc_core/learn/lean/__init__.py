"""LeanMBBC's own stages, and the fit of its weights."""
