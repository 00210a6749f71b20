"""Madden's Markov Blanket Bayesian Classifier and its relatives.

The names in ``__all__`` are the public interface. Every submodule is internal.
"""

from importlib import import_module
from typing import Any

# Loaded on first use, so that `mbbc --help` does not wait for scikit-learn.
_MODULES = {
    "AODE": "estimators.dependence",
    "KDB": "estimators.dependence",
    "ChengGreiner": "estimators.cheng_greiner",
    "MCMCNetwork": "estimators.mcmc",
    "BAN": "estimators.naive_extensions",
    "K2": "estimators.learners",
    "MBBC": "estimators.learners",
    "TAN": "estimators.learners",
    "ChowLiuTAN": "estimators.naive_extensions",
    "FixedNetwork": "estimators.fixed",
    "LeanMBBC": "estimators.lean",
    "MarkovBlanketSelector": "estimators.selector",
    "MBBCPlus": "estimators.plus",
    "NaiveBayes": "estimators.learners",
    "SelectiveNaiveBayes": "estimators.naive_extensions",
    "load_model": "estimators.loading",
    "compare": "evaluate.comparison",
    "findings": "viz.findings.result",
    "load_sample": "data.samples",
    "read_table": "data.reading",
    "InputError": "errors",
    "InputWarning": "errors",
}
__all__ = sorted(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
