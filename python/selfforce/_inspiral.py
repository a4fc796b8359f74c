"""Computes a self-forced inspiral with the program."""

import tempfile
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from . import _plots, _program, _waves
from ._errors import InputError
from ._results import StrPath, load

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Inspiral(pd.DataFrame, _waves.Waves):
    """A table of an inspiral, which also gives the waveform if that was wanted. `inspiral` and `open` make one.

    `attrs["summary"]` says how it ended. It holds all that it needs in memory, but its waves need the program.
    """

    _metadata = ["_files"]  # noqa: RUF012

    @classmethod
    def of(cls, path: StrPath, table: str = "inspiral") -> "Inspiral":
        """Read the results folder or the archive of an inspiral."""
        frame = load(path, table)
        both = cls(frame, copy=False)
        summary = load(path, "inspiral_summary").iloc[0]
        both.attrs = {**frame.attrs, "summary": {k: None if pd.isna(v) else v for k, v in summary.items()}}
        both._files = _waves.files(path)
        return both

    def plot_strain(
        self, t: ArrayLike | None = None, ax: "Axes | None" = None, **options: float | None
    ) -> "Figure":
        """Draw h₊ and h× at the times t, or else for the last ten turns or so. The options are those of `strain`."""
        if t is None:
            end = self.attrs["summary"]
            length = min(end["t"], 20 * np.pi * (end["p"] / (1 - end["e"] ** 2)) ** 1.5)
            unit = _waves.SOLAR_MASS * mass if (mass := options.get("mass")) else 1
            t = np.linspace(end["t"] - length, end["t"] - 1e-3 * length, 2000) * unit
        return _plots.alone(_plots.polarizations, ax, self.strain(t, **options))


def inspiral(
    p: float | None = None,
    e: float = 0,
    *,
    coupling: float,
    table: str = "inspiral",
    progress: bool = False,
    **options: object,
) -> Inspiral | Any:
    """Follow a particle from the geodesic (p, e) under its own self-force, and return one table.

    Options are the flags of `selfforce inspiral`, as in `duration=1e5`, `mode="averaged"` or `out="results"`.
    `attrs["summary"]` says which mode ran and how the inspiral ended.
    With `want="waves"` the table is an `Inspiral`, which has `strain(t)`, `modes(t)` and `plot_strain()`.
    `ForceModel` evaluates the table "force_model".
    """
    if options.get("help") or "json" in options:
        raise InputError("help and json give no table: use the command line for them")
    _check_table(table, options)
    with tempfile.TemporaryDirectory() as scratch:
        out = options.get("out") or scratch
        flags = _program.flags({"p": p, "e": e, "coupling": coupling, **options, "out": out})
        reply = _program.call(["inspiral", "--json", *flags], "", progress)
        if reply.error is not None:
            raise reply.error
        read = Inspiral.of if reply.record.get("waves_tol") else load
        frame = read(_program.text(out), table)
    frame.attrs["summary"] = {k: v for k, v in reply.record.items() if k not in ("computed", "cached")}
    return frame


def _check_table(table: str, options: dict[str, object]) -> None:
    """Refuse a table that the inspiral would not have. Gravity is always driven by its fluxes."""
    chosen = {str(options.get(name)).strip().lower() for name in ("field", "mode")}
    tables = [
        "inspiral",
        "inspiral_summary",
        "flux_model" if chosen & {"gravity", "adiabatic"} else "force_model",
    ]
    if options.get("want"):
        tables.append("wave_model")
    if table.removesuffix(".parquet") not in tables:
        raise InputError(
            f"this inspiral has no table {table!r}: it has {', '.join(tables)}. Nothing was computed"
        )
