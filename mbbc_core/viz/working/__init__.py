"""The working behind a gain: two count tables, and the score's formula filled in with them."""
