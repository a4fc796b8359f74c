"""Computes orbits with the program, and loads what it saved."""

import os
import re
import tempfile
import warnings
from collections.abc import Iterable
from pathlib import Path

import pandas as pd
from pandas.api.types import is_list_like, is_numeric_dtype

from . import _program
from ._errors import InputError
from ._results import StrPath, load, table_for
from ._survey import ELEMENTS

Values = float | str | Iterable[float]

# The keywords that name an orbit.
_ORBIT = ("p", "e", "speed", "impact", "periastron", "apastron", "energy", "angular_momentum")
# The program takes the labels from a column with one of these names, unless it is told another.
_LABELS = ("label", "name", "id", "tag")


def run(
    p: float | None = None,
    e: float | None = None,
    *,
    table: str | None = None,
    progress: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Compute the self-force on one orbit, and return one table of the results.

    Name the orbit by `p` and `e`, `speed` and `impact`, `periastron` and `apastron`, or `energy` and
    `angular_momentum`. The default table is "force", or "summary" for `field="gravity"`, which has no force.
    `want="fluxes"`, or a list of such names, computes only those: without "force", the default is "summary".
    With `plunge=True` the second or the last pair names a fall into the black hole, which has no force.
    Options are the flags of `selfforce run`, as in `tol=1e-10`, `times=[-50, 0, 50]` or `out="results"`.
    Work is kept in the store, so asking for another table computes nothing.
    """
    options = {"p": p, "e": e, **options}
    for name in _ORBIT:
        if is_list_like(options.get(name)):
            raise InputError(
                f"{name} holds several values, and this computes one orbit: "
                f"use selfforce.survey({name}=...) for a grid, or selfforce.survey(orbits) for a list"
            )
    return _compute("run", options, table, progress)


def survey(
    orbits: StrPath | pd.DataFrame | Iterable[Iterable[float]] | None = None,
    *,
    p: Values | None = None,
    e: Values | None = None,
    table: str | None = None,
    progress: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Compute many orbits, and return one table of them all.

    Give `orbits`: a table or TOML file, a DataFrame with columns such as p and e or v and b, or pairs (p, e).
    Or give a grid, in which `p` and `e` are numbers, lists or ranges such as "7:12:0.5". The other pairs
    of `run`, such as `speed` and `impact`, make grids too. The tables are "force" and "summary", and
    with `want` also those of the wants, such as "fluxes". A column label, name, id or tag, or the one
    that `label` names, is kept as text in the column label.
    With `plunge=True` the orbits are plunges, and pairs are (E, J).
    Options are the flags of `selfforce survey`. If some orbits fail, `Error.partial` has the rest.
    """
    options = {"p": p, "e": e, **options}
    if orbits is None:
        return _compute("survey", options, table, progress)
    if isinstance(orbits, str | os.PathLike):
        return _compute("survey", options, table, progress, source=os.fspath(orbits))
    if isinstance(orbits, pd.DataFrame):
        return _compute(
            "survey", options, table, progress, source="-", stdin=_as_table(orbits, options.get("label"))
        )
    header = "E,J\n" if options.get("plunge") else "p,e\n"
    rows = "".join(",".join(map(_program.text, pair)) + "\n" for pair in orbits)
    return _compute("survey", options, table, progress, source="-", stdin=header + rows)


def _as_table(orbits: pd.DataFrame, label: object) -> str:
    """Spell a DataFrame as a table. The program judges its columns: one may be a spin, for instance."""
    columns, named = set(orbits.columns), [str(label).lower()] if label else _LABELS
    labels = [n for n in orbits if str(n).lower() in named]
    kept = [n for n in orbits if n not in labels]
    if {"plunge", "E", "J"} <= columns:
        kept = ["E", "J"]
    elif {"p", "e"} <= columns or {"v", "b"} <= columns:
        # A table of results has many rows for each orbit, and columns that say nothing of it.
        units = orbits.attrs.get("units", ())
        kept = [n for n in kept if n in ELEMENTS or n not in units and is_numeric_dtype(orbits[n])]
    cells = orbits[kept].astype(object).map(_program.text)
    for n in labels:  # they come last, since a row that begins with # is a comment
        cells[n] = ["" if pd.isna(x) else str(x) for x in orbits[n].astype(object)]
    return cells.to_csv(index=False)


def _compute(
    command: str,
    options: dict[str, object],
    table: str | None,
    progress: bool,
    source: str | None = None,
    stdin: str = "",
) -> pd.DataFrame:
    if any(options.get(name) for name in ("dry_run", "help")) or "json" in options:
        raise InputError("dry_run, help and json give no table: use the command line for them")
    table_for(options, table)  # refuses before the work, if it can
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryDirectory() as inputs:
        options["times"] = _times(options.get("times"), Path(inputs, "times"))
        if not options.get("out") and (options.get("shard") or not _names_its_folder(source)):
            options["out"] = scratch
        operands = [] if source is None else ["--", source]
        line = ["--json", *_program.flags(options), *operands]
        if table not in (None, "summary"):
            _check_table([command, "--dry-run", *line], stdin, table)
        reply = _program.call([command, *line], stdin, progress)
        folder = reply.record.get("out") or _program.text(options.get("out"))
        if reply.error is None:
            return load(folder, table)
        if reply.record.get("finished"):
            reply.error.partial = load(folder, table)
        raise reply.error


def _check_table(dry_run: list[str], stdin: str, table: str) -> None:
    """Refuse a table that the command would not write. Any other fault is left for the command to report."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        tables = _program.call(dry_run, stdin, False).record.get("tables")
    if tables is not None and table.removesuffix(".parquet") not in tables:
        raise InputError(
            f"this {dry_run[0]} has no table {table!r}: "
            f"it has {', '.join(tables) or 'none'}. Nothing was computed; `want` and `method` choose the tables"
        )


def _times(times: object, spare: Path) -> object:
    """Spell the times for --times. A list goes through a file, since a command line has little room."""
    if isinstance(times, os.PathLike):
        return "@" + os.fsdecode(times)
    if not (is_list_like(times) and isinstance(times, Iterable)):
        return _program.text(times.item()) if hasattr(times, "item") else times
    values = list(times)
    if any(map(is_list_like, values)):
        raise InputError("times has more than one dimension: give a flat list or array")
    spare.write_text("".join(_program.text(t) + "\n" for t in ["t", *values]), encoding="utf-8")
    return f"@{spare}"


def _names_its_folder(source: str | None) -> bool:
    """Whether source is a TOML file with the key out, in whichever encoding."""
    if source is None or not source.lower().endswith(".toml") or not os.path.isfile(source):
        return False
    return re.search(rb"(?m)^[^\w#]*out\W*=", Path(source).read_bytes().replace(b"\0", b"")) is not None
