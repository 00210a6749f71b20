"""What matters in a table, how much and in which direction, and why the other columns do not."""
