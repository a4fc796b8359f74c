"""Draws a solution. Only this module needs matplotlib, which it imports when it first draws."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from . import _describe
from ._errors import Error, InputError
from ._function import COMPONENTS, Function
from ._piecewise import panel_edges
from ._track import Place, Track
from ._waves import SOLAR_MASS, Waves

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SYMBOLS = {"F_t": "$F_t$", "F_r": "$F_r$", "F_phi": r"$F_\varphi$"}
_AXES = {"t": "time from periastron, $t/M$", "chi": r"anomaly $\chi$", "phi": r"azimuth $\varphi$"}
# A part of the force has the same style in every figure.
_PARTS: dict[str, dict[str, Any]] = {
    "": {"label": "whole force", "color": "black", "linewidth": 2},
    "_cons": {"label": "conservative", "color": "C0", "linestyle": "--"},
    "_diss": {"label": "dissipative", "color": "C1", "linestyle": "-."},
}
# The passage of a scattering orbit is drawn out to so many radii of periastron.
_LEGS = 6
_POINTS = 2001


@dataclass
class Subject:
    """What there is to draw."""

    summary: Mapping[str, Any]
    tables: Mapping[str, pd.DataFrame]
    function: Function | None

    @property
    def repeats(self) -> bool:
        """Whether the path does, so that what it radiates is a mean rate."""
        return "flux_E_inf" in self.summary

    @cached_property
    def orbit(self) -> Track:
        if self.function:
            return self.function.orbit
        return Track(self.summary, self.table("worldline", "solve this one orbit by the method lightcone"))

    def table(self, name: str, why: str) -> pd.DataFrame:
        if name not in self.tables or self.tables[name].empty:
            raise InputError(f"this solution has no {name} to draw: {why}")
        return self.tables[name]

    def stretch(self) -> Place:
        """Return one turn of a circle, one period around periastron, or a passage, as far as the mesh goes."""
        steps = np.linspace(-1, 1, _POINTS)
        if self.orbit.steady:
            return self.orbit.place("phi", math.pi * steps)
        whole = self.orbit.place("sigma", panel_edges(self.orbit.nodes)[-1] * steps * (1 - 1e-12))
        if self.repeats:
            return whole
        return self.orbit.place("sigma", whole.sigma[whole.r <= _LEGS * whole.r.min()][-1] * steps)

    def forces(self) -> pd.DataFrame:
        assert self.function is not None
        times = self.stretch().t * (1 - 1e-9)  # so as not to fold into the next period
        return pd.DataFrame(self.function.table("t", times).T, columns=list(self.function.units))


def _pyplot() -> ModuleType:
    try:
        import matplotlib.pyplot as plt
    except ImportError as cause:
        raise Error("plots need matplotlib: run `pip install matplotlib`") from cause
    return plt


def titled(s: Subject, width: float, height: float) -> "Figure":
    figure: Figure = _pyplot().figure(figsize=(width, height), layout="constrained")
    figure.suptitle(_describe.title(s.summary))
    return figure


def single(draw: Callable[..., None], s: Subject, ax: "Axes | None", *arguments: object) -> "Figure":
    """Draw one panel, on the given axes or else in a new figure."""
    if ax is not None:
        draw(s, ax, *arguments)
        return ax.figure.figure  # the axes may lie in a subfigure
    figure = titled(s, 7, 4.4)
    try:
        draw(s, figure.subplots(), *arguments)
    except InputError:
        _pyplot().close(figure)  # or a notebook would show it, empty
        raise
    return figure


def alone(draw: Callable[..., None], ax: "Axes | None", *arguments: object) -> "Figure":
    """Draw one panel of something that is no solution, on the given axes or else in a new figure."""
    axes: Axes = ax or _pyplot().figure(figsize=(7, 4.4), layout="constrained").subplots()
    draw(axes, *arguments)
    return axes.figure.figure


def overview(s: Subject) -> "Figure":
    if "worldline" not in s.tables:  # the frequency method keeps only what is radiated
        return single(fluxes, s, None)
    figure = titled(s, 10, 5.2)
    grid = figure.add_gridspec(1, 2, width_ratios=[2, 3])
    left, right = grid[0], grid[1]
    orbit(s, figure.add_subplot(left))
    if s.function:
        _components(s, right.subgridspec(3, 1).subplots(sharex=True), "t")
    elif "waveform" not in s.tables:
        (angle if "deflection" in s.tables else fluxes)(s, figure.add_subplot(right))
    else:
        rows = right.subgridspec(2, 1)
        waveform(s, figure.add_subplot(rows[0]), None)
        fluxes(s, figure.add_subplot(rows[1]))
    return figure


def force(s: Subject, against: str) -> "Figure":
    if against not in _AXES or against == "chi" and s.orbit.steady:
        raise InputError(f"cannot plot against {against!r}: give 't' or 'phi', or 'chi' unless e = 0")
    figure = titled(s, 7, 6)
    _components(s, figure.subplots(3, sharex=True), against)
    return figure


def _components(s: Subject, axes: Any, against: str) -> None:
    rows, units = s.forces(), s.tables["force"].attrs["units"]
    for ax, name in zip(axes, COMPONENTS, strict=True):
        ax.axhline(0, color="0.8", linewidth=0.8)
        power = math.floor(math.log10(rows[name].abs().max() or 1))
        for part, style in _PARTS.items():
            ax.plot(rows[against], rows[name + part] / 10.0**power, **style)
        ax.set_ylabel(f"{_SYMBOLS[name]} in $10^{{{power}}}$ {_describe.unit(units[name])}")
        ax.margins(x=0)
    legend_above(axes[0])
    axes[-1].set_xlabel(_AXES[against])


def errors(s: Subject, ax: "Axes") -> None:
    rows = s.forces()
    for name, color in zip(COMPONENTS, ("C2", "C3", "C4"), strict=True):
        share = rows[name + "_err"] / abs(s.summary["peak_" + name])
        ax.semilogy(rows["t"], share, color=color, label=_SYMBOLS[name])
    if pd.notna(s.summary["tol"]):
        ax.axhline(s.summary["tol"], color="black", linestyle=":", label="tolerance")
    ax.set(xlabel=_AXES["t"], ylabel="error, as a share of the component's peak")
    ax.margins(x=0)
    legend_above(ax)


def orbit(s: Subject, ax: "Axes") -> None:
    at = s.stretch()
    x, y, middle = at.r * np.cos(at.phi), at.r * np.sin(at.phi), _POINTS // 2
    around = np.linspace(0, 2 * math.pi, 100)
    ax.fill(2 * np.cos(around), 2 * np.sin(around), color="black")
    ax.plot(x, y, color="C0")
    for i in _POINTS // 16, _POINTS - _POINTS // 16:
        arrow = {"arrowstyle": "-|>", "color": "C0", "mutation_scale": 16, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", (x[i + 1], y[i + 1]), (x[i], y[i]), arrowprops=arrow)
    ax.plot(
        x[middle], y[middle], "o", color="C3", label="$t = 0$" if s.orbit.steady else "periastron, $t = 0$"
    )
    ax.set(xlabel="$x/M$", ylabel="$y/M$")
    ax.set_aspect("equal", adjustable="datalim")
    legend_above(ax)


def waveform(s: Subject, ax: "Axes", mode: tuple[int, int] | None) -> None:
    table = s.table("waveform", "the paper's methods do not reach infinity, and want leaves it out")
    if mode is None:
        leaving = s.tables["fluxes"].set_index(["l", "m"])[_energy(s, "inf")]
        mode = leaving.index[int(leaving.argmax())]
    ell, m = mode
    rows = table[(table["l"] == ell) & (table["m"] == m)].sort_values("t_ret")
    if rows.empty:
        raise InputError(
            f"the waveform has no mode ({ell}, {m}): it has {table['l'].min()} ≤ ℓ ≤ {table['l'].max()} "
            "and 0 ≤ m ≤ ℓ, and for a scalar charge only even ℓ + m"
        )
    symbol = "h" if "h_re" in rows else "u"
    t, wave = rows["t_ret"].to_numpy(), (rows[symbol + "_re"] + 1j * rows[symbol + "_im"]).to_numpy()
    settings, at = s.tables["summary"].attrs["parameters"], s.stretch()
    chosen = "times" in settings or "window" in settings
    if s.orbit.steady:  # the wave turns with the particle
        t, wave = t[0] + 2 * at.t, wave[0] * np.exp(-2j * m * at.phi)
    elif s.repeats and not chosen:  # the period before differs by a rotation
        t = np.append(t - s.summary["T_r"], t)
        wave = np.append(wave * np.exp(1j * m * s.summary["Phi_r"]), wave)
    elif not chosen:
        near = abs(t) <= 2 * at.t[-1]
        t, wave = t[near], wave[near]
    marker = "." if len(t) < 64 else ""
    ax.plot(t, wave.real, color="C0", marker=marker, label="real part")
    ax.plot(t, wave.imag, color="C1", marker=marker, linestyle="--", label="imaginary part")
    unit = _describe.unit(table.attrs["units"][symbol + "_re"])
    ax.set(xlabel="retarded time, $(t - r_*)/M$", ylabel=f"${symbol}_{{{ell},{m}}}$ at infinity, in {unit}")
    ax.margins(x=0)
    legend_above(ax)


def strain(s: Subject, ax: "Axes", waves: Waves, t: ArrayLike | None, options: Mapping[str, Any]) -> None:
    if t is None:
        t = np.linspace(*_loud_times(s), 2 * _POINTS) * (SOLAR_MASS * (options.get("mass") or 0) or 1)
    polarizations(ax, waves.strain(t, **options))


def _loud_times(s: Subject) -> tuple[float, float]:
    """Return the retarded times of two periods, two turns of a circle, or a passage."""
    if s.repeats:
        period = s.summary["T_r"] if s.summary["e"] else 2 * math.pi * s.summary["p"] ** 1.5
        return -period / 2, 3 * period / 2
    at = s.stretch()  # the waves of the way out are crowded, and those of the way in drawn out
    half = 2 * max(at.t[-1] - at.r[-1] - 2 * math.log(at.r[-1] / 2 - 1), 50)
    return -half, half


def polarizations(ax: "Axes", rows: pd.DataFrame) -> None:
    """Draw a table of the strain."""
    physical = rows.attrs["units"]["t_ret"] == "s"
    ax.plot(rows["t_ret"], rows["h_plus"], color="C0", linewidth=1.2, label="$h_+$")
    ax.plot(rows["t_ret"], rows["h_cross"], color="C1", linewidth=1.2, linestyle="--", label=r"$h_\times$")
    seen = f"seen at {rows.attrs['parameters']['inclination']:g}°"
    ax.set(
        xlabel="retarded time in s" if physical else "retarded time, $(t - r_*)/M$",
        ylabel=f"strain, {seen}" if physical else f"distance × strain in μ, {seen}",
    )
    ax.margins(x=0)
    legend_above(ax)


def spectrum(s: Subject, ax: "Axes") -> None:
    if "harmonics" in s.tables:
        rows = s.tables["harmonics"]
        size = np.hypot(rows["re"], rows["im"])
        for ell in sorted(set(rows["l"]))[:4]:
            shown = (rows["l"] == ell) & (size > 1e-6 * size.max())
            ax.semilogy(rows["omega"][shown].abs(), size[shown], ".", label=f"$\\ell = {ell}$")
        ax.set_ylabel(f"size of each harmonic in {_describe.unit(rows.attrs['units']['re'])}")
    else:
        rows = s.table("spectrum", "solve with want='waves'")
        shown = rows["omega"] <= rows["omega"][rows["dE_domega"] > 1e-3 * rows["dE_domega"].max()].max()
        ax.plot(rows["omega"][shown], rows["dE_domega"][shown], label="to infinity, in all directions")
        ax.set_ylabel(rf"$dE/d\omega$ in {_describe.unit(rows.attrs['units']['dE_domega'])}")
        ax.set_ylim(bottom=0)
    ax.set_xlabel(r"frequency, $M\omega$")
    ax.margins(x=0)
    legend_above(ax)


def fluxes(s: Subject, ax: "Axes") -> None:
    table = s.table("fluxes", "the paper's methods do not reach infinity")
    by_l = table.groupby("l").sum()
    for end, label, marker in ("inf", "to infinity", "o"), ("hor", "into the horizon", "s"):
        if _energy(s, end) not in by_l:  # a plunge has none for the horizon
            continue
        energy = by_l[_energy(s, end)]
        # A mode that was not solved has zeros, and one below the total's error is no better than noise.
        shown = energy[energy > s.summary.get(_energy(s, end) + "_err", 0)]
        ax.semilogy(shown.index, shown, marker=marker, label=label)
    unit = _describe.unit(table.attrs["units"][_energy(s, "inf")])
    ax.set(xlabel=r"multipole $\ell$", ylabel=f"{'mean power' if s.repeats else 'energy'} in {unit}")
    ax.locator_params(axis="x", integer=True)
    legend_above(ax)


def angle(s: Subject, ax: "Axes") -> None:
    rows = s.table("deflection", "only a scattering orbit has a scattering angle")
    ax.axhline(0, color="0.8", linewidth=0.8)
    ax.plot(rows["phi"], rows["delta_angle_cons"] + rows["delta_angle_diss"], **_PARTS[""])
    for part in "_cons", "_diss":
        ax.plot(rows["phi"], rows["delta_angle" + part], **_PARTS[part])
    unit = _describe.unit(rows.attrs["units"]["delta_angle_cons"])
    ax.set(xlabel=_AXES["phi"] + " from periastron", ylabel=f"change of the angle so far, in {unit}")
    ax.margins(x=0)
    legend_above(ax)


def _energy(s: Subject, end: str) -> str:
    """Name the column of the energy that leaves through "inf" or "hor"."""
    return f"flux_E_{end}" if s.repeats else f"E_{end}"


def legend_above(ax: "Axes") -> None:
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, frameon=False, borderaxespad=0)
