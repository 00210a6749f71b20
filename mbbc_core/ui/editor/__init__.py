"""The Build page's editor, and the user's own network for the other pages."""
