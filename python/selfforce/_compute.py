"""Computes orbits with the program, and loads what it saved."""

import os
import re
import tempfile
from collections.abc import Iterable
from pathlib import Path

import pandas as pd
from pandas.api.types import is_numeric_dtype

from . import _program
from ._errors import InputError
from ._results import StrPath, load

Values = float | str | Iterable[float]


def run(
    p: float, e: float = 0, *, table: str = "force", progress: bool = False, **options: object
) -> pd.DataFrame:
    """Compute the self-force on the orbit (p, e), and return one table of the results.

    Options are the flags of `selfforce run`, as in `tol=1e-10`, `window=(-100, 100)` or `out="results"`.
    Work is kept in the store, so asking for another table computes nothing.
    """
    return _compute("run", {"p": p, "e": e, **options}, table, progress)


def survey(
    orbits: StrPath | pd.DataFrame | Iterable[Iterable[float]] | None = None,
    *,
    p: Values | None = None,
    e: Values | None = None,
    table: str = "force",
    progress: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Compute many orbits, and return the table "force" or "summary" of them all.

    Give `orbits`: a table or TOML file, a DataFrame with columns p and e, or pairs (p, e).
    Or give a grid, in which `p` and `e` are numbers, lists or ranges such as "7:12:0.5".
    Options are the flags of `selfforce survey`. If some orbits fail, `Error.partial` has the rest.
    """
    options = {"p": p, "e": e, **options}
    if orbits is None:
        return _compute("survey", options, table, progress)
    if isinstance(orbits, str | os.PathLike):
        return _compute("survey", options, table, progress, source=os.fspath(orbits))
    if isinstance(orbits, pd.DataFrame):
        return _compute("survey", options, table, progress, source="-", stdin=_as_table(orbits))
    rows = "".join(",".join(map(_program.text, pair)) + "\n" for pair in orbits)
    return _compute("survey", options, table, progress, source="-", stdin="p,e\n" + rows)


def _as_table(orbits: pd.DataFrame) -> str:
    """Spell a DataFrame as a table. The program judges its columns: one may be a spin, for instance."""
    if {"p", "e"} <= set(orbits.columns):
        # A table of results has many rows for each orbit, and columns that say nothing of it.
        if "units" in orbits.attrs:
            orbits = orbits[
                [name for name in orbits if name in ("p", "e") or name not in orbits.attrs["units"]]
            ]
        orbits = orbits[[name for name in orbits if name in ("p", "e") or is_numeric_dtype(orbits[name])]]
    return orbits.astype(object).map(_program.text).to_csv(index=False)


def _compute(
    command: str,
    options: dict[str, object],
    table: str,
    progress: bool,
    source: str | None = None,
    stdin: str = "",
) -> pd.DataFrame:
    if any(options.get(name) for name in ("dry_run", "help")) or "json" in options:
        raise InputError("dry_run, help and json give no table: use the command line for them")
    with tempfile.TemporaryDirectory() as scratch:
        if not options.get("out") and (options.get("shard") or not _names_its_folder(source)):
            options["out"] = scratch
        operands = [] if source is None else ["--", source]
        reply = _program.call([command, "--json", *_program.flags(options), *operands], stdin, progress)
        folder = reply.record.get("out") or _program.text(options.get("out"))
        if reply.error is None:
            return load(folder, table)
        if reply.record.get("finished"):
            reply.error.partial = load(folder, table)
        raise reply.error


def _names_its_folder(source: str | None) -> bool:
    """Whether source is a TOML file with the key out, in whichever encoding."""
    if source is None or not source.lower().endswith(".toml") or not os.path.isfile(source):
        return False
    return re.search(rb"(?m)^[^\w#]*out\W*=", Path(source).read_bytes().replace(b"\0", b"")) is not None
