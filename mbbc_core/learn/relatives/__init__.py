"""The searches of other authors' classifiers."""
