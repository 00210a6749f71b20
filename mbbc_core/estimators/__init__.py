"""The scikit-learn classes, their registry, and the model file.

Importing a learner's module registers it. Menus list each group's learners in the order of these imports.
"""

from mbbc_core.estimators import fixed, lean, learners, plus

__all__ = ["fixed", "lean", "learners", "plus"]
