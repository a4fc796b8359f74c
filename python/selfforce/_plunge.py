"""Draws a plunge, which has samples of its path and waves at any time, but no mesh and no force."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _describe, _plots
from ._errors import InputError
from ._piecewise import Array
from ._waves import SOLAR_MASS, Waves

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# A plunge is drawn from this radius, and its waves until this long after the crossing.
_EDGE, _AFTER = 15, 70


def overview(s: _plots.Subject, waves: Waves) -> "Figure":
    if "worldline" not in s.tables:  # a survey does not keep it
        return _plots.single(_plots.fluxes, s, None)
    figure = _plots.titled(s, 10, 5.2)
    grid = figure.add_gridspec(2, 2, width_ratios=[2, 3])
    orbit(s, figure.add_subplot(grid[:, 0]))
    if "ringdown" in s.tables:
        waveform(s, figure.add_subplot(grid[0, 1]), waves, None)
    _plots.fluxes(s, figure.add_subplot(grid[1, 1] if "ringdown" in s.tables else grid[:, 1]))
    return figure


def orbit(s: _plots.Subject, ax: "Axes") -> None:
    line = s.table("worldline", "solve this one orbit").sort_values("t")
    near = line[line["r"] <= _EDGE]
    around = np.linspace(0, 2 * math.pi, 100)
    ax.fill(2 * np.cos(around), 2 * np.sin(around), color="black")
    ax.plot(near["r"] * np.cos(near["phi"]), near["r"] * np.sin(near["phi"]), color="C0")
    ax.plot(3, 0, "o", color="C3", label="$t = 0$")
    ax.set(xlabel="$x/M$", ylabel="$y/M$")
    ax.set_aspect("equal", adjustable="datalim")
    _plots.legend_above(ax)


def _burst(s: _plots.Subject, count: int) -> Array:
    """Return even retarded times, from when the particle is at _EDGE until the ringing has faded."""
    last = s.table("ringdown", "solve with want='waves'")["t_ring"].iloc[0] + _AFTER
    first = -50.0
    if (line := s.tables.get("worldline")) is not None:
        first = min([first, *(line["t"] - line["r"])[line["r"] <= _EDGE]])
    return np.linspace(first, last, count)


def waveform(s: _plots.Subject, ax: "Axes", waves: Waves, mode: tuple[int, int] | None) -> None:
    modes = waves.modes(_burst(s, 400))
    if mode is None:
        leaving = s.tables["fluxes"].set_index(["l", "m"])["E_inf"]
        mode = leaving.index[int(leaving.argmax())]
    ell, m = mode
    rows = modes[(modes["l"] == ell) & (modes["m"] == m)]
    if rows.empty:
        raise InputError(
            f"the waveform has no mode ({ell}, {m}): it has {modes['l'].min()} ≤ ℓ ≤ {modes['l'].max()} and |m| ≤ ℓ"
        )
    ax.plot(rows["t_ret"], rows["re"], color="C0", label="real part")
    ax.plot(rows["t_ret"], rows["im"], color="C1", linestyle="--", label="imaginary part")
    symbol, unit = "h" if s.summary["field"] == "gravity" else "u", _describe.unit(modes.attrs["units"]["re"])
    ax.set(xlabel="retarded time, $(t - r_*)/M$", ylabel=f"${symbol}_{{{ell},{m}}}$ at infinity, in {unit}")
    ax.margins(x=0)
    _plots.legend_above(ax)


def strain(
    s: _plots.Subject, ax: "Axes", waves: Waves, t: ArrayLike | None, options: Mapping[str, Any]
) -> None:
    if t is None:
        t = _burst(s, 2000) * (options["mass"] * SOLAR_MASS if options.get("mass") else 1)
    _plots.polarizations(ax, waves.strain(t, **options))
