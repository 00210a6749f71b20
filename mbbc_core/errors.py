"""What the package raises and warns when the fault lies in the input."""


class InputError(ValueError):
    """Input that cannot be used. The message is one line that names the cause and the mend.

    Examples
    --------
    >>> from mbbc_core import InputError, read_table
    >>> try:
    ...     read_table(b"", "answers.csv")
    ... except InputError as error:
    ...     print(error)
    The file is empty. Choose a file with a header and some rows.
    """


class InputWarning(UserWarning):
    """Input that was used, but not all of it as given.

    Examples
    --------
    To stop at such input:

    >>> import warnings
    >>> from mbbc_core import InputWarning
    >>> warnings.simplefilter("error", InputWarning)
    """
