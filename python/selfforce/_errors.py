"""The package's exceptions."""

import pandas as pd

from ._text import printable


class Error(Exception):
    """A failure, in the program's own words."""

    partial: pd.DataFrame | None = None
    """The table of the orbits that finished, if only some of a survey failed."""

    def __str__(self) -> str:
        return printable(super().__str__())


class InputError(Error, ValueError):
    """An argument or a file that cannot be used. The message says what would do."""
