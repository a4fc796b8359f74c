"""Finds the place on a geodesic at which t, χ or φ has a value.

The formulas are those of the Go package internal/physics/geodesic. The parameter σ is χ on a bound
orbit, and on a scattering orbit r = a (e cosh σ − 1).
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ._piecewise import GAUSS_NODES, GAUSS_WEIGHTS, Array, Piecewise


class Place(NamedTuple):
    """Events on the world line."""

    chi: Array
    t: Array
    phi: Array
    tau: Array
    r: Array
    r_dot: Array
    sigma: Array  # within half a period of periastron
    leverage: Array  # how far σ moves, per unit of relative error in the coordinate and in σ


class Geodesic(ABC):
    """The orbit of a row of the table summary."""

    repeats = True

    def __init__(self, summary: Mapping[str, float]):
        self.p, self.e, self.energy, self.momentum = (float(summary[name]) for name in ("p", "e", "E", "J"))

    @staticmethod
    def of(summary: Mapping[str, float]) -> "Geodesic":
        if "v" in summary:
            return _Scattering(summary)
        return _Bound(summary) if summary["e"] else _Circle(summary)

    @abstractmethod
    def place(self, name: str, x: Array) -> Place:
        """Return the events at which t, chi, phi or sigma is x. Beyond the orbit's end σ is NaN."""

    def omega(self, r: Array) -> Array:
        """Return dφ/dt."""
        omega: Array = (1 - 2 / r) * self.momentum / (self.energy * r * r)
        return omega


class _Circle(Geodesic):
    def place(self, name: str, x: Array) -> Place:
        zero = 0 * np.abs(x)
        r = self.p + zero
        if name == "chi":  # as in the limit of nearly circular orbits, if there are any
            phi = x / math.sqrt(1 - 6 / self.p) if self.p > 6 else np.where(x == 0, 0, np.nan)[()]
        else:
            phi = x if name == "phi" else x * self.omega(r)
        t = phi / self.omega(r)
        return Place(zero, t, phi, t * (1 - 2 / r) / self.energy, r, zero, zero, zero)._replace(**{name: x})


class _Eccentric(Geodesic):
    """An orbit whose t, φ and τ are tabulated outward from periastron."""

    @abstractmethod
    def _state(self, sigma: Array) -> tuple[Array, Array, Array, Array, Array]:
        """Return r, dr/dτ, χ, dχ/dσ and dφ/dσ."""

    @abstractmethod
    def _smoothness(self, sigma: float) -> float:
        """Return the distance to the nearest singularity in the complex σ plane."""

    def _tabulate(self, reach: float) -> None:
        """Lay panels so narrow that t, φ and τ, and σ as a function of t or φ, are exact within rounding."""
        marks = [0.0]
        while marks[-1] < reach:
            marks.append(marks[-1] + min(2, self._smoothness(marks[-1])) / 12)
        edges = np.array(marks) * (reach / marks[-1])
        starts, widths = edges[:-1, None], np.diff(edges)[:, None]
        nodes = starts + widths * GAUSS_NODES
        at_edges = np.vstack([np.zeros(3), self._advance(starts, edges[1:, None])[:, 0].cumsum(axis=0)])
        at_nodes = at_edges[:-1, None] + self._advance(starts, nodes)
        self._clock = Piecewise(edges, nodes, at_nodes)
        self._inverse = {
            name: Piecewise(at_edges[:, k], at_nodes[..., k], nodes[..., None])
            for k, name in enumerate(["t", "phi"])
        }
        self._end = dict(zip(["t", "phi", "tau"], at_edges[-1], strict=True))

    def _advance(self, start: Array, end: Array) -> Array:
        """Integrate t, φ and τ between nearby values of σ, along a new last axis."""
        width = (end - start)[..., None]
        r, _, _, _, dphi = self._state(start[..., None] + width * GAUSS_NODES)
        rates = [dphi / self.omega(r), dphi, dphi * r * r / self.momentum]
        steps: Array = width * np.stack([rate @ GAUSS_WEIGHTS for rate in rates], axis=-1)
        return steps

    def _invert(self, name: str, x: Array) -> Array:
        """Find σ at a t or a φ within the table."""
        sigma: Array = np.sign(x) * self._inverse[name](abs(x))[0]
        return sigma

    def _at(self, sigma: Array, name: str, x: Array) -> Place:
        """Complete the event within the table at which the named coordinate is x, up to whole periods."""
        t, phi, tau = np.sign(sigma) * self._clock(abs(sigma))
        r, r_dot, chi, dchi, dphi = self._state(sigma)
        rate = dchi if name == "chi" else dphi if name == "phi" else dphi / self.omega(r)
        return Place(chi, t, phi, tau, r, r_dot, sigma, abs(x) / rate)


class _Bound(_Eccentric):
    def __init__(self, summary: Mapping[str, float]):
        super().__init__(summary)
        self._gap = self.p - 6 - 2 * self.e
        self._tabulate(math.pi)
        self._period = {"chi": 2 * math.pi, "t": float(summary["T_r"]), "phi": float(summary["Phi_r"])}

    def _state(self, sigma: Array) -> tuple[Array, Array, Array, Array, Array]:
        p, e, s, c = self.p, self.e, np.sin(sigma / 2), np.cos(sigma / 2)
        root = np.sqrt((self._gap + 4 * e * s * s) / p)
        r_dot = 2 * e * s * c * root / math.sqrt(p - 3 - e * e)
        return p / (1 - e + 2 * e * c * c), r_dot, sigma, 1 + 0 * sigma, 1 / root

    def _smoothness(self, sigma: float) -> float:
        whirl, zoom = 2 * math.asinh(math.sqrt(self._gap / (4 * self.e))), math.acosh(1 / self.e)
        return min(math.hypot(sigma, whirl), math.hypot(math.pi - sigma, zoom))

    def place(self, name: str, x: Array) -> Place:
        name = "chi" if name == "sigma" else name
        period = self._period[name]
        rest = np.fmod(x, period)  # which is exact
        rest = rest - period * np.rint(rest / period)
        turns = np.rint((x - rest) / period)
        at = self._at(rest if name == "chi" else self._invert(name, rest), name, x)
        whole = {key: getattr(at, key) + turns * length for key, length in self._period.items()} | {name: x}
        tau = at.tau + 2 * turns * self._end["tau"]
        return at._replace(**whole, tau=tau, leverage=at.leverage + abs(whole["chi"]))


class _Scattering(_Eccentric):
    repeats = False

    def __init__(self, summary: Mapping[str, float]):
        super().__init__(summary)
        s = 2 / self.p
        self._a, self._least = float(summary["b"]) ** 2 * s * (0.5 - s), self.p / (1 + self.e)
        self._opening = (1 + self.e) * math.sqrt(self._a / self.p)
        # The table goes a little beyond r_max, so that the mesh alone says where the force ends.
        rise = 1.01 * float(summary["r_max"]) - self._least
        reach = 2 * math.asinh(math.sqrt(rise / (2 * self._a * self.e)))
        self._tabulate(reach)
        self._end |= {"chi": 2 * math.atan(self._opening * math.tanh(reach / 2)), "sigma": reach}

    def _state(self, sigma: Array) -> tuple[Array, Array, Array, Array, Array]:
        p, e, a = self.p, self.e, self._a
        rise = 2 * a * e * np.sinh(sigma / 2) ** 2
        r = self._least + rise
        root = np.sqrt(a * (p - 6 - 2 * e + 2 * (1 + e) * rise / r))
        r_dot = e * np.sinh(sigma) * self.momentum * root / (p * r)
        chi = 2 * np.arctan(self._opening * np.tanh(sigma / 2))
        return r, r_dot, chi, math.sqrt(p * a) / r, p * a / (root * r)

    def _smoothness(self, sigma: float) -> float:
        below = self._least * (self.p - 6 - 2 * self.e) / (self.p - 4)
        return math.hypot(sigma, 2 * math.asin(math.sqrt(below / (2 * self._a * self.e))))

    def place(self, name: str, x: Array) -> Place:
        known = np.where(abs(x) <= self._end[name], x, np.nan)[()]
        if name == "chi":
            sigma = 2 * np.arctanh(np.tan(known / 2) / self._opening)
        else:
            sigma = known if name == "sigma" else self._invert(name, known)
        at = self._at(sigma, name, x)
        return at._replace(**{name: x}, leverage=at.leverage + abs(sigma))
