"""Picks one orbit from the tables of a survey."""

from collections.abc import Container, Mapping

import numpy as np
import pandas as pd

from ._errors import InputError

ELEMENTS = ["p", "e", "v", "b"]


def pair(columns: Container[str]) -> str:
    """Return the two columns, of one letter each, that name an orbit of a summary with these columns."""
    return "EJ" if "plunge" in columns else "vb" if "v" in columns else "pe"


def pick(tables: Mapping[str, pd.DataFrame], wanted: Mapping[str, object]) -> dict[str, pd.DataFrame]:
    """Return the rows of the one orbit whose summary has the wanted values, in each table that has any."""
    summary = tables["summary"]
    chosen = np.ones(len(summary), bool)
    for name, value in wanted.items():
        if name not in summary:
            raise InputError(f"these orbits have no {name}: name one by {_names(summary)}")
        if name == "label":
            chosen &= summary[name].isin([str(value)]).to_numpy()
        else:
            chosen &= np.isclose(summary[name], _number(name, value), rtol=1e-13, atol=0)
    if chosen.sum() != 1:
        asked = " and ".join(f"{name} = {value!r}" for name, value in wanted.items())
        raise InputError(
            f"the results have {chosen.sum()} orbits{asked and ' with '}{asked}: name one by {_names(summary)}, "
            "or use selfforce.load for the tables of them all"
        )
    key = list(pair(summary))
    picked = {}
    for name, table in tables.items():
        # The tables of a single run do not all name their orbit.
        rows = (
            table[(table[key] == summary[chosen][key].iloc[0]).all(axis=1)]
            if set(key) <= set(table)
            else table
        )
        if len(rows) or table.empty:
            picked[name] = rows.reset_index(drop=True)
            picked[name].attrs = table.attrs
    return picked


def _names(summary: pd.DataFrame) -> str:
    words = {"pe": "p and e", "vb": "speed and impact", "EJ": "energy and angular_momentum"}
    return words[pair(summary)] + (", or by label" if "label" in summary else "")


def _number(name: str, value: object) -> float:
    try:
        return float(str(value))
    except ValueError:
        raise InputError(f"{name} must be one number, and is {value!r}") from None
