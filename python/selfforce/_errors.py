"""The package's exceptions."""

import pandas as pd


class Error(Exception):
    """A failure, in the program's own words."""

    partial: pd.DataFrame | None = None
    """The table of the orbits that finished, if only some of a survey failed."""


class InputError(Error, ValueError):
    """An argument or a file that cannot be used. The message says what would do."""
