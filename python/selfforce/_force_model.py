"""Evaluates the force model of an inspiral. docs/inspirals.md has the formulas."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.polynomial.chebyshev import chebvander
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._results import StrPath, load
from ._text import printable

Array = NDArray[np.float64]

_CELL = ["gap_min", "gap_max", "e_min", "e_max"]
_PARTS = ["r_cons", "phi_diss", "r_diss", "phi_cons"]
_UNITS = {"p": "M", "e": "1", "chi": "rad", "r": "M", "F_t": "q^2/M^2", "F_r": "q^2/M^2", "F_phi": "q^2/M"}
# So many points are summed at once, which bounds the memory.
_BATCH = 2048


@dataclass
class _Patch:
    gap_min: float
    gap_max: float
    e_min: float
    e_max: float
    coefficients: Array  # by i, j, n and part

    @classmethod
    def of(cls, rows: pd.DataFrame) -> "_Patch":
        i, j, n = (rows[name].to_numpy() for name in "ijn")
        coefficients = np.zeros((i.max() + 1, j.max() + 1, n.max() + 1, len(_PARTS)))
        coefficients[i, j, n] = rows[_PARTS].to_numpy()
        gap_min, gap_max, e_min, e_max = rows[_CELL].iloc[0]
        return cls(gap_min, gap_max, e_min, e_max, coefficients)

    def __str__(self) -> str:
        return (
            f"{self.gap_min:.3g} ≤ p − 6 − 2e ≤ {self.gap_max:.3g}, {self.e_min:.3g} ≤ e ≤ {self.e_max:.3g}"
        )

    def coordinates(self, p: Array, e: Array) -> Array:
        with np.errstate(invalid="ignore", divide="ignore"):
            x = np.log((p - 6 - 2 * e) / self.gap_min) / np.log(self.gap_max / self.gap_min)
        return np.array([2 * x - 1, 2 * (e - self.e_min) / (self.e_max - self.e_min) - 1])

    def parts(self, p: Array, e: Array, chi: Array) -> Array:
        """Sum each of the four parts at each point."""
        x, y = self.coordinates(p, e)
        in_x, in_y, harmonics, _ = self.coefficients.shape
        basis = chebvander(x, in_x - 1)[:, :, None] * chebvander(y, in_y - 1)[:, None, :]
        series = np.tensordot(basis, self.coefficients, 2)
        angles = np.outer(chi, np.arange(harmonics))
        even = e[:, None] * np.cos(angles)
        even[:, 0] = 1
        odd = (e * np.sqrt((p - 6 - 2 * e * np.cos(chi)) / p))[:, None] * np.sin(angles)
        return np.asarray((series * np.stack([even, even, odd, odd], axis=-1)).sum(axis=1).T)


class ForceModel:
    """The self-force as a smooth function of (p, e, χ), within the patches that an inspiral entered.

    >>> model = selfforce.ForceModel("inspiral")
    >>> model(p=11, e=0.35, chi=[0, 1, 2])["F_phi"]
    """

    def __init__(self, source: StrPath | pd.DataFrame) -> None:
        """Read the model from an inspiral's results folder or archive, or take its table "force_model"."""
        table = source if isinstance(source, pd.DataFrame) else load(source, "force_model")
        if table.empty or not {*_CELL, *_PARTS, *"ijn"} <= set(table.columns):
            raise InputError("this is not the table force_model of an inspiral")
        self._patches = [_Patch.of(rows) for _, rows in table.groupby(_CELL, sort=False)]

    def __repr__(self) -> str:
        return printable(f"<ForceModel for {'; '.join(map(str, self._patches))}>")

    def __call__(self, p: ArrayLike, e: ArrayLike, chi: ArrayLike) -> pd.DataFrame:
        """Return the covariant force that accelerates the particle, with one row for each point.

        The arguments are numbers or arrays, and are broadcast together.
        For a scalar charge this is the part of the force that is orthogonal to the velocity.
        """
        p, e, chi = (np.ravel(v).astype(float) for v in np.broadcast_arrays(p, e, chi))
        radial_cons, azimuthal_diss, radial_diss, azimuthal_cons = self._parts(p, e, chi)
        r = p / (1 + e * np.cos(chi))
        f, norm = 1 - 2 / r, p * (p - 3 - e * e)
        energy, momentum = np.sqrt(((p - 2) ** 2 - 4 * e * e) / norm), p * np.sqrt(p / norm)
        r_dot = e * np.sin(chi) * np.sqrt((p - 6 - 2 * e * np.cos(chi)) / norm)
        f_r = (radial_cons + radial_diss / np.sqrt(p)) / (p * r * r * f)
        f_phi = (azimuthal_diss + azimuthal_cons) / (np.sqrt(p) * r * r)
        f_t = -(f_r * r_dot + f_phi * momentum / (r * r)) * f / energy
        frame = pd.DataFrame(dict(zip(_UNITS, (p, e, chi, r, f_t, f_r, f_phi), strict=True)))
        frame.attrs["units"] = dict(_UNITS)
        return frame

    def _parts(self, p: Array, e: Array, chi: Array) -> Array:
        """Sum the parts at each point, by the patch in which it lies deepest."""
        reach = np.array([np.abs(patch.coordinates(p, e)).max(axis=0) for patch in self._patches])
        if not (inside := (reach.min(axis=0) <= 1) & np.isfinite(chi)).all():
            k = inside.argmin()
            raise InputError(f"p = {p[k]}, e = {e[k]}, chi = {chi[k]} is outside {self!r}")
        parts = np.empty((len(_PARTS), len(p)))
        for index, patch in enumerate(self._patches):
            points = np.flatnonzero(reach.argmin(axis=0) == index)
            for start in range(0, len(points), _BATCH):
                some = points[start : start + _BATCH]
                parts[:, some] = patch.parts(p[some], e[some], chi[some])
        return parts
