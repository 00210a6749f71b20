"""A file of new cases for a fitted model."""

from mbbc_core.data.cases import Cases, read_cases, source_columns
from mbbc_core.data.reading.files import File
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of, recipe_of


def needed_columns(model: NetworkClassifier) -> list[str]:
    """The columns that a file must have: those of the Markov blanket, as they were before any split."""
    return source_columns(model.markov_blanket_, recipe_of(model))


def cases_for(model: NetworkClassifier, file: File, name: str | None, given: Overrides) -> Cases:
    """The file, read as the model's training file was, except where `given` says otherwise."""
    variables = classifier_of(model).network.variables
    return read_cases(file, name, given, variables, needed_columns(model), recipe_of(model))
