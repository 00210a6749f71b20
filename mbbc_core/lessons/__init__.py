"""Guided lessons: from a TOML file to the content that the browser plays."""
