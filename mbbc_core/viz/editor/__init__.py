"""The editor in which a user builds a network by hand."""
