"""The score of a family, and the counts that it is made from."""
