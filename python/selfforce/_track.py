"""Finds the place on a path at which t, χ, φ or its parameter σ has a value, from the table worldline."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.polynomial import chebyshev

from ._piecewise import GAUSS_NODES, GAUSS_WEIGHTS, NODES, Array, Piecewise, panel_edges

# This bounds the relative error of an angle.
_ROUNDING = 8 * 2.0**-52
# A panel's polynomial has the values and the rates at its nodes. So it has twice the order of the mesh,
# and is good to rounding. This matrix takes those to its Chebyshev coefficients.
_DEGREE = 2 * NODES - 1
_BASIS, _ROOTS = np.eye(_DEGREE + 1), 2 * GAUSS_NODES - 1
_HERMITE = np.vstack([chebyshev.chebval(_ROOTS, b).T for b in (_BASIS, chebyshev.chebder(_BASIS))])
# Each panel is then cut into so many, on which the inverse functions are as good.
_CUTS = 12
_STARTS = np.linspace(-1, 1, _CUTS + 1)[:-1]
_FINE = (_STARTS[:, None] + GAUSS_NODES * 2 / _CUTS).ravel()
# This matrix takes a rate at the nodes of one of those to its integral up to each node.
_INTEGRAL = (
    chebyshev.chebval(_ROOTS, chebyshev.chebint(chebyshev.chebfit(_ROOTS, np.eye(NODES), NODES - 1), lbnd=-1))
    / 2
)


class Place(NamedTuple):
    """Events on the world line."""

    chi: Array
    t: Array
    phi: Array
    r: Array
    r_dot: Array
    tau: Array
    sigma: Array  # within half a period of periastron, and NaN beyond the mesh
    blur: Array  # how far rounding may have moved σ


class Track:
    """The path of a run, as far as its mesh reaches. `nodes` has σ at the nodes of that."""

    def __init__(self, summary: Mapping[str, float], worldline: pd.DataFrame):
        self.p, self.e, self.energy, self.momentum = (float(summary[name]) for name in ("p", "e", "E", "J"))
        line = worldline[worldline["mesh"]]
        self.steady, self.repeats = len(line) == 1, "sigma" not in line
        self.nodes: Array = line["chi" if self.repeats else "sigma"].to_numpy()
        self._clock = summary.get("clock_err", _ROUNDING)
        self._periods: dict[str, float] = {}
        if not self.steady:
            self._tabulate(*(line[name].to_numpy() for name in (*Place._fields[:5], "weight")))
        if self.repeats and not self.steady:
            self._periods = {"chi": 2 * math.pi, "t": summary["T_r"], "phi": summary["Phi_r"]}
            self._periods["tau"] = self._proper_period()
            if "clock_err" not in summary:  # as in the results of the first two releases
                steep = float(
                    np.average(self._precession(self.nodes) ** -2, weights=np.gradient(line["phi"]))
                )
                self._clock += 2.0**-53 * ((0.5 + self.e / self.p) * steep + 1.5 / (1 - self.e))

    def place(self, name: str, x: Array) -> Place:
        """Return the events at which t, chi, phi or sigma is x."""
        if self.steady:
            return self._on_circle(name, x)
        name = "chi" if name == "sigma" and self.repeats else name
        rest, turns = x, 0 * x
        if period := self._periods.get(name):
            rest = np.fmod(x, period)  # which is exact
            rest = rest - period * np.rint(rest / period)
            turns = np.rint((x - rest) / period)
        first, last = self._ends[name]
        known = np.where((first <= rest) & (rest <= last), rest, np.nan)[()]
        sigma, slope = self._inverse[name](known)
        chi, t, phi, r, tau = self._forward(sigma)
        r_dot = self.e * np.sin(chi) * self._precession(chi) * self.momentum / self.p
        slip = (self._clock if name in ("t", "phi") else _ROUNDING) * abs(x * slope)
        at = Place(chi, t, phi, r, r_dot, tau, sigma, slip + _ROUNDING * abs(sigma + 2 * math.pi * turns))
        whole = {key: getattr(at, key) + turns * length for key, length in self._periods.items()}
        return at._replace(**whole | {name: x})

    def _omega(self, r: Array) -> Array:
        """Return dφ/dt."""
        omega: Array = (1 - 2 / r) * self.momentum / (self.energy * r * r)
        return omega

    def _precession(self, chi: Array) -> Array:
        """Return dχ/dφ."""
        rate: Array = np.sqrt((self.p - 6 - 2 * self.e + 4 * self.e * np.sin(chi / 2) ** 2) / self.p)
        return rate

    def _tabulate(self, chi: Array, t: Array, phi: Array, r: Array, r_dot: Array, weight: Array) -> None:
        edges, omega = panel_edges(self.nodes), self._omega(r)
        half = np.diff(edges)[:, None] / 2
        rates = np.array([self._precession(chi) * omega, 1 + 0 * t, omega, r_dot * (1 - 2 / r) / self.energy])
        # The weights are those of an integral over t. A mesh that was cut short has none, but its σ is χ.
        dt = 1 / rates[0] if self.repeats else weight / (2 * half * GAUSS_WEIGHTS).ravel()
        values, slopes = (x.reshape(4, -1, NODES) for x in (np.array([chi, t, phi, r]), rates * dt))
        middle = values[..., NODES // 2, None]
        given = np.concatenate([values - middle, slopes * half], -1)
        fit = np.moveaxis(np.linalg.solve(_HERMITE, given[..., None])[..., 0], -1, 0)
        fit[0] += middle[..., 0]  # by degree, function and panel

        def cut(z: Array, of: Array) -> Array:
            table: Array = chebyshev.chebval(z, of).reshape(len(of[0]), len(half) * _CUTS, -1)
            return table

        line = np.array([[edges[:-1] + half[:, 0]], [half[:, 0]]])
        marks, sigma = np.append(cut(_STARTS, line), edges[-1]), cut(_FINE, line)[0]
        fine, steep = cut(_FINE, fit), cut(_FINE, chebyshev.chebder(fit) / half[:, 0])
        at_marks = np.append(cut(_STARTS, fit)[..., 0], fit[:, :, -1:].sum(axis=0), axis=1)

        # τ is summed from σ = 0 outwards, which keeps its digits there.
        ticks = steep[1] * (1 - 2 / fine[3]) / self.energy * np.diff(marks)[:, None]
        steps, zero = ticks @ GAUSS_WEIGHTS, int(abs(marks).argmin())
        starts = np.concatenate([-steps[:zero][::-1].cumsum()[::-1], [0], steps[zero:-1].cumsum()])
        self._forward = Piecewise(marks, sigma, np.stack([*fine, starts[:, None] + ticks @ _INTEGRAL], -1))

        known = {name: (at_marks[k], fine[k], steep[k]) for k, name in enumerate(Place._fields[:3])}
        self._inverse, self._ends = {}, {}
        for name, (ends, x, rate) in (known | {"sigma": (marks, sigma, 1 + 0 * sigma)}).items():
            self._inverse[name] = Piecewise(ends, x, np.stack([sigma, 1 / rate], -1))
            self._ends[name] = ends[[0, -1]] * (1 + 1e-12)

    def _proper_period(self) -> float:
        """No table has this. The panels close in on both turning points, where the rate may be steep."""
        near = math.pi / 2 * np.append(0, 0.5 ** np.arange(30, -1, -1))
        edges = np.append(near, math.pi - near[-2::-1])[:, None]
        chi = edges[:-1] + np.diff(edges, axis=0) * GAUSS_NODES
        r = self.p / (1 - self.e + 2 * self.e * np.cos(chi / 2) ** 2)
        return (
            2 * float(np.diff(edges[:, 0]) @ (r * r / self._precession(chi)) @ GAUSS_WEIGHTS) / self.momentum
        )

    def _on_circle(self, name: str, x: Array) -> Place:
        zero = 0 * np.abs(x)
        r = self.p + zero
        if name == "chi":  # as in the limit of nearly circular orbits, if there are any
            phi = x / self._precession(zero) if self.p > 6 else np.where(x == 0, 0, np.nan)[()]
        else:
            phi = x if name == "phi" else x * self._omega(r)
        t = phi / self._omega(r)
        return Place(zero, t, phi, r, zero, t * (1 - 2 / r) / self.energy, zero, zero)._replace(**{name: x})
