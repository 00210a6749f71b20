"""A trace told as a lesson: sentences, numbers and tables for each step."""

# Importing a module registers its narrations.
from mbbc_core.viz.replay import choices, lean, mcmc, pairs, relatives, roles

__all__ = ["choices", "lean", "mcmc", "pairs", "relatives", "roles"]
