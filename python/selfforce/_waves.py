"""The waves at any retarded times, which the program evaluates."""

import os
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from . import _program, _results
from ._errors import InputError

# The program finds the waves in these tables, with the first of each line that the results have.
_TABLES: tuple[list[str], ...] = (["summary"], ["amplitudes", "harmonics", "waveform"], ["worldline"])
_TABLES += (["inspiral_summary"], ["force_model", "flux_model"], ["wave_model"])
# This is the Sun's GM/c³ in seconds, by which a default span of time is put in physical units.
SOLAR_MASS = 4.925490947641267e-06


def files(path: _results.StrPath) -> dict[str, bytes]:
    """Return the files that the program needs of a results folder or an archive, to give its waves."""
    there = _results.tables(path)
    return _results.files(path, [next((name for name in line if name in there), "") for line in _TABLES])


class Waves:
    """What has waves: a solution or an inspiral. `_files` holds its manifest and tables, as they were saved."""

    _files: Mapping[str, bytes]
    _orbit: str | None = None  # which one, if those are a survey's

    def strain(
        self,
        t: ArrayLike,
        inclination: float | None = None,
        azimuth: float | None = None,
        *,
        mass: float | None = None,
        small_mass: float | None = None,
        distance: float | None = None,
    ) -> pd.DataFrame:
        """Return the columns t_ret, h_plus, h_cross and err at any retarded times t − r*.

        The observer is `inclination` degrees from the orbit's axis, 60 by default, and `azimuth` degrees
        from φ = 0. The strain is multiplied by the distance, and is in units of the small mass. With `mass`
        and `small_mass` in solar masses and `distance` in megaparsecs, t is in seconds and the strain is a
        pure number. The error includes the modes that were left out. This needs the program.
        """
        units = {"mass": mass, "small_mass": small_mass, "distance": distance}
        return _evaluate(
            self._files, t, {"orbit": self._orbit, "inclination": inclination, "azimuth": azimuth} | units
        )

    def modes(
        self,
        t: ArrayLike,
        *,
        mass: float | None = None,
        small_mass: float | None = None,
        distance: float | None = None,
    ) -> pd.DataFrame:
        """Return the columns t_ret, l, m, re, im and err at any retarded times, for −ℓ ≤ m ≤ ℓ.

        A mode is h_ℓm for gravity, and the master field u for a charge. The units are those of `strain`.
        """
        units = {"mass": mass, "small_mass": small_mass, "distance": distance}
        return _evaluate(self._files, t, {"orbit": self._orbit, "modes": True, **units})


class CallableTable(pd.DataFrame):
    """A table that is a method too: `solution.modes` has the force by ℓ, and `solution.modes(t)` the waves."""

    _method: Callable[..., pd.DataFrame]

    @classmethod
    def of(cls, table: pd.DataFrame, method: Callable[..., pd.DataFrame]) -> "CallableTable":
        both = cls(table, copy=False)
        both.attrs = table.attrs
        object.__setattr__(both, "_method", method)
        return both

    def __call__(self, *arguments: Any, **options: Any) -> pd.DataFrame:
        return self._method(*arguments, **options)

    def __reduce__(self) -> str | tuple[Any, ...]:
        plain = pd.DataFrame(self)  # in some versions of pandas, a copy is of this class again
        plain.attrs = self.attrs
        return _same, (plain,)


def _same(table: pd.DataFrame) -> pd.DataFrame:
    return table


def _evaluate(files: Mapping[str, bytes], t: ArrayLike, options: Mapping[str, object]) -> pd.DataFrame:
    times = _times(t)
    with tempfile.TemporaryDirectory() as scratch:
        results, asked, answer = (Path(scratch, name) for name in ("results", "times.npy", "waves.parquet"))
        results.mkdir()
        for name, data in files.items():
            (results / os.path.basename(name)).write_bytes(data)
        np.save(asked, times)
        flags = _program.flags({"times": f"@{asked}", "output": answer, **options})
        if error := _program.call(["waves", *flags, "--", str(results)], "", False).error:
            raise type(error)(str(error).replace(str(results), "these results"))
        return pd.read_parquet(answer, engine="pyarrow")


def _times(t: ArrayLike) -> np.ndarray[Any, np.dtype[np.float64]]:
    try:
        if np.asarray(t).dtype.kind not in "cmM":
            return np.asarray(t, dtype="<f8").ravel()
    except (TypeError, ValueError):
        pass
    raise InputError("t must be a real number, or an array of them")
