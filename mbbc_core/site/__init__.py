"""The teaching half of the explorer as static files. Python computes every number, and web/ draws them."""
