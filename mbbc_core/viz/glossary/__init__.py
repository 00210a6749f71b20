"""The one glossary, for the app, the lessons and the docs."""
