"""The columns of the table force at any place on the orbit.

This is the twin of Function in the Go package internal/results/continuum.
"""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ._errors import InputError
from ._mesh import Constant, Mesh
from ._piecewise import Array
from ._track import Place, Track

COMPONENTS = ("F_t", "F_r", "F_phi")

# Up to this |t|, the rounding of the period is far below the time of a passage.
_MOST_TIME = 1e12
# So many points are evaluated at once, which keeps the work within the processor's cache.
_BATCH = 4096
# The units of the columns that the first release did not write.
_ADDED = {
    "tau": "M",
    "u_t": "1",
    "u_r": "1",
    "u_phi": "M",
    "F_up_t": "q^2/M^2",
    "F_up_r": "q^2/M^2",
    "F_up_phi": "q^2/M^3",
}


class Function:
    """Evaluates the force, from the row of summary and the tables worldline and point_force."""

    def __init__(self, summary: Mapping[str, float], worldline: pd.DataFrame, point_force: pd.DataFrame):
        self.orbit = Track(summary, worldline)
        self._summary = summary
        self._elements = {name: float(summary[name]) for name in ("p", "e", "v", "b") if name in summary}
        on_mesh = worldline["mesh"].to_numpy()
        line, nodes = worldline[on_mesh], point_force[on_mesh]

        self._sampled = [*COMPONENTS, *(f"{name}_adv" for name in COMPONENTS), *({"Phi"} & set(nodes))]
        values, errors = (nodes[[name + end for name in self._sampled]].to_numpy() for end in ("", "_err"))
        self._mesh: Constant | Mesh
        if self.orbit.steady:
            self._mesh = Constant(values, errors)
        else:
            periodic = self.orbit.repeats and line["weight"].iloc[0] > 0
            self._mesh = Mesh(self.orbit.nodes, values, errors, periodic)
        self.reach = self._mesh.reach

        written, computed = point_force.attrs["units"], self.columns("t", np.zeros(1))
        self.units = {name: (written | _ADDED)[name] for name in [*point_force, *_ADDED] if name in computed}

    def table(self, name: str, x: Array) -> Array:
        """Return the columns in the order of units, where the coordinate t, chi or phi is x."""
        table = np.empty((len(self.units), len(x)))
        for start in range(0, len(x), _BATCH):
            batch = slice(start, start + _BATCH)
            columns = self.columns(name, x[batch])
            for row, column in zip(table, self.units, strict=True):
                row[batch] = columns[column]
        return table

    def columns(self, name: str, x: Array) -> dict[str, Array | float]:
        """Return the columns by name, where the coordinate t, chi or phi is x."""
        at = self._place(name, x)
        values, errors = self._mesh(at.sigma, at.blur)
        energy, momentum, r, f = self.orbit.energy, self.orbit.momentum, at.r, 1 - 2 / at.r
        c: dict[str, Array | float] = {**self._elements, "chi": at.chi, "t": at.t, "phi": at.phi, "r": r}
        for column, value, error in zip(self._sampled, values, errors, strict=True):
            c[column], c[column + "_err"] = value, error
        conservative, dissipative = (values[:3] + values[3:6]) / 2, (values[:3] - values[3:6]) / 2
        for k, column in enumerate(COMPONENTS):
            c[column + "_cons"], c[column + "_diss"] = conservative[k], dissipative[k]

        # Only the part of the force that is orthogonal to u shifts the orbit.
        work = conservative[0] * energy / f + conservative[1] * at.r_dot + conservative[2] * momentum / r**2
        shift = -(f * conservative[1] + work * at.r_dot) / (2 * (r - 3))
        c["dE_over_E"], c["dJ_over_J"] = shift * (r - 2) * r / energy**2, shift * (r * r / momentum) ** 2
        c["dOmega_over_Omega"] = c["dJ_over_J"] - c["dE_over_E"]

        c["tau"], c["u_t"], c["u_r"], c["u_phi"] = at.tau, -energy, at.r_dot / f, momentum
        c["F_up_t"], c["F_up_r"], c["F_up_phi"] = -values[0] / f, f * values[1], values[2] / r**2
        if "Phi" in c:
            c["delta_mass"] = -c["Phi"]
        return c

    def _place(self, name: str, x: Array) -> Place:
        """Find the events, or say why there is no force at one of them."""
        if not (finite := np.isfinite(x)).all():
            raise InputError(f"{name} is {np.extract(~finite, x)[0]}: give finite numbers")
        at = self.orbit.place(name, x)
        if not (known := abs(at.sigma) <= self.reach * (1 + 1e-12)).all():
            raise InputError(f"{name} = {np.extract(~known, x)[0]} is out of range: {self._range()}")
        if self.orbit.repeats and (late := abs(at.t) > _MOST_TIME).any():
            raise InputError(
                f"{name} = {np.extract(late, x)[0]} is out of range: "
                f"beyond |t| = {_MOST_TIME:g}, rounding blurs the place on the orbit"
            )
        return at

    def _range(self) -> str:
        end = self.orbit.place("sigma", np.array([self.reach]))
        remedy = "the run had a window, so run again with a wider one, or with none"
        if not self.orbit.repeats:
            remedy = (
                f"the orbit was followed out to r_max = {self._summary['r_max']:.6g}, "
                "so run again with a window that reaches further"
            )
        return (
            f"the force is known within |t| ≤ {end.t[0]:.9g}, |chi| ≤ {end.chi[0]:.9g} "
            f"and |phi| ≤ {end.phi[0]:.9g} of periastron; {remedy}"
        )
