"""The scikit-learn classes, their registry, and the model file.

Importing a learner's module registers it.
"""

from mbbc_core.estimators import (
    cheng_greiner,
    dependence,
    fixed,
    lean,
    learners,
    mcmc,
    naive_extensions,
    plus,
)

__all__ = ["cheng_greiner", "dependence", "fixed", "lean", "learners", "mcmc", "naive_extensions", "plus"]
