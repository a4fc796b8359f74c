"""The solution of one orbit, as an object."""

import os
import tempfile
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from . import _describe, _plots, _plunge, _program, _results, _survey, _waves
from ._compute import run
from ._errors import InputError
from ._function import Function
from ._inspiral import Inspiral
from ._piecewise import Array
from ._results import StrPath

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Solution(_waves.Waves):
    """The results of one orbit, with the force as a function along it. `solve` and `open` make one.

    `summary` is the row of the table summary, as in `solution.summary["T_r"]`. `tables` has every
    table by name, and each other table is an attribute too, as in `solution.fluxes`.
    A Solution holds all of this in memory, and needs no folder. Only its waves need the program.
    """

    def __init__(self, path: StrPath, **orbit: object):
        names = _results.tables(path)
        of_survey = _results.command(path) == "survey"
        if "summary" not in names:
            raise InputError(
                f"{os.fspath(path)} does not hold a whole run of one orbit: "
                f"use selfforce.load for its tables, which are {', '.join(names) or 'none'}"
            )
        self.tables: dict[str, pd.DataFrame] = {name: _results.load(path, name) for name in names}
        if of_survey and not orbit:
            raise InputError(
                f"{os.fspath(path)} holds a survey: name one orbit, as in open(path, p=7.2, e=0.5) or "
                "open(path, label='A'), or use selfforce.load for the tables of them all"
            )
        if orbit:
            self.tables = _survey.pick(self.tables, orbit)
        self.summary: pd.Series[Any] = _describe.Row(self.tables["summary"].iloc[0], name="summary")
        self.summary.attrs = self.tables["summary"].attrs
        self._row: dict[str, Any] = {"field": "em"} | {str(k): v for k, v in self.summary.items()}
        self._files = _waves.files(path)
        if of_survey:
            self._files |= _results.files(path, ["harmonics"])
            self._orbit = ",".join(repr(float(self._row[name])) for name in _survey.pair(self._row))
        self._function, self._plunges = None, "plunge" in self._row
        if "point_force" in self.tables:
            self._function = Function(self._row, self.tables["worldline"], self.tables["point_force"])
            self._columns = pd.Index(list(self._function.units))

    def force(
        self, t: ArrayLike | None = None, *, chi: ArrayLike | None = None, phi: ArrayLike | None = None
    ) -> pd.DataFrame:
        """Return the columns of the table force at any times t, anomalies chi or azimuths phi.

        Give one of the three, as a number or an array. Each counts from periastron, and goes on through
        any number of periods. With none of them, the rows are those of the run's own samples.
        The errors include those of the interpolation. Where no force is known, this raises InputError.
        """
        if t is None and chi is None and phi is None and "force" in self.tables:
            return self.tables["force"].copy()
        function = self._continuous()
        name, x = _coordinate(t, chi, phi)
        frame = pd.DataFrame(function.table(name, x.ravel()).T, columns=self._columns, copy=False)
        frame.attrs = self.tables["force"].attrs | {"units": dict(function.units)}
        return frame

    def at(
        self, t: float | None = None, *, chi: float | None = None, phi: float | None = None
    ) -> dict[str, float]:
        """Return one row of `force` as a dict. This is the quick way for the rates of an ODE integrator."""
        function = self._continuous()
        name, x = _coordinate(t, chi, phi)
        if x.size != 1:
            raise InputError(f"`at` takes one number, and {name} has {x.size}: use `force` for arrays")
        columns = function.columns(name, x.ravel()[0])
        return {column: float(columns[column]) for column in function.units}

    @property
    def modes(self) -> Any:
        """`modes(t)` gives the modes of the waves, as in `Waves.modes`. A charge's is also the table modes."""
        method = super().modes
        return _waves.CallableTable.of(self.tables["modes"], method) if "modes" in self.tables else method

    def plot(self) -> "Figure":
        """Draw the orbit beside the force. Gravity has the waveform and the fluxes in place of the force."""
        if self._plunges:
            return _plunge.overview(self._subject(), self)
        return _plots.overview(self._subject())

    def plot_force(self, against: str = "t") -> "Figure":
        """Draw each component of the force and of its two parts, against "t", "chi" or "phi"."""
        self._continuous()
        return _plots.force(self._subject(), against)

    def plot_errors(self, ax: "Axes | None" = None) -> "Figure":
        """Draw the error of each component along the orbit, as a share of that component's peak."""
        self._continuous()
        return _plots.single(_plots.errors, self._subject(), ax)

    def plot_orbit(self, ax: "Axes | None" = None) -> "Figure":
        """Draw the orbit in its plane."""
        return _plots.single((_plunge if self._plunges else _plots).orbit, self._subject(), ax)

    def plot_waveform(self, mode: tuple[int, int] | None = None, ax: "Axes | None" = None) -> "Figure":
        """Draw the mode (ℓ, m) of the wave at infinity. The default is the one with the most energy."""
        if self._plunges:
            return _plots.single(_plunge.waveform, self._subject(), ax, self, mode)
        return _plots.single(_plots.waveform, self._subject(), ax, mode)

    def plot_strain(
        self, t: ArrayLike | None = None, ax: "Axes | None" = None, **options: float | None
    ) -> "Figure":
        """Draw h₊ and h× at the times t, or else through a passage or two periods. The options are those of `strain`."""
        draw = _plunge.strain if self._plunges else _plots.strain
        return _plots.single(draw, self._subject(), ax, self, t, options)

    def plot_spectrum(self, ax: "Axes | None" = None) -> "Figure":
        """Draw the energy of a passage by frequency, or the harmonics of a bound orbit."""
        return _plots.single(_plots.spectrum, self._subject(), ax)

    def plot_fluxes(self, ax: "Axes | None" = None) -> "Figure":
        """Draw the energy that each multipole carries to infinity and into the horizon."""
        return _plots.single(_plots.fluxes, self._subject(), ax)

    def plot_angle(self, ax: "Axes | None" = None) -> "Figure":
        """Draw how the change of the scattering angle builds up along the orbit."""
        if "deflection" not in self.tables:
            self._continuous()
        return _plots.single(_plots.angle, self._subject(), ax)

    def __getattr__(self, name: str) -> pd.DataFrame:
        tables: dict[str, pd.DataFrame] = vars(self).get("tables", {})
        if name not in tables:
            raise AttributeError(f"this Solution has no {name!r}: its tables are {', '.join(tables)}")
        return tables[name]

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.tables})

    def __repr__(self) -> str:
        return _describe.text(self._row, self.tables)

    def _repr_html_(self) -> str:
        return _describe.html(self._row, self.tables)

    def _continuous(self) -> Function:
        if self._plunges:
            raise InputError("a plunge has no force: use its summary, its ringdown, or its strain and modes")
        if self._function is None and "force" in self.tables:
            raise InputError(
                "this survey kept the force only at its samples, which `force()` returns: "
                "for the force between them, repeat it with want='force', which finds its work in the store"
            )
        if self._function is None and self._row["field"] != "gravity":
            raise InputError(f"this solution wanted only {self._row.get('want')}: add 'force' to want")
        if self._function is None:
            raise InputError(
                f"the field {self._row['field']} has no local force, since that depends on the gauge: "
                "use the summary, the fluxes or the waveform"
            )
        return self._function

    def _subject(self) -> _plots.Subject:
        return _plots.Subject(self._row, self.tables, self._function)


def _coordinate(t: ArrayLike | None, chi: ArrayLike | None, phi: ArrayLike | None) -> tuple[str, Array]:
    """Return the name and the values of the one that is given."""
    given = [(name, x) for name, x in (("t", t), ("chi", chi), ("phi", phi)) if x is not None]
    if len(given) != 1:
        raise InputError("give exactly one of t, chi and phi")
    name, x = given[0]
    try:
        if not np.iscomplexobj(x):
            return name, np.asarray(x, dtype=np.float64)
    except (TypeError, ValueError):
        pass
    raise InputError(f"{name} must be a real number, or an array of them")


def solve(p: float | None = None, e: float | None = None, **options: Any) -> Solution:
    """Compute one orbit, and return its Solution.

    The keywords are those of `run`: the orbit, as in `p=7.2, e=0.5` or `speed=0.5, impact=12`, and options
    such as `field="scalar"`, `tol=1e-10`, `out="results"` or `progress=True`.
    """
    if "table" in options or options.get("until"):
        raise InputError("a Solution has every table of a whole run: use `run` for table and until")
    with tempfile.TemporaryDirectory() as scratch:
        options["out"] = options.get("out") or scratch
        run(p, e, table="summary", **options)
        return Solution(options["out"])


def open(
    path: StrPath,
    p: float | None = None,
    e: float | None = None,
    *,
    speed: float | None = None,
    impact: float | None = None,
    energy: float | None = None,
    angular_momentum: float | None = None,
    label: object = None,
) -> Solution | Any:
    """Return the Solution, or the Inspiral, in a results folder or an archive. This does not need the program.

    For a survey, name one of its orbits: by `p` and `e`, by `speed` and `impact`, by its `label`,
    or for a plunge by `energy` and `angular_momentum`.
    """
    if "inspiral" in _results.tables(path):
        return Inspiral.of(path)
    named = {"p": p, "e": e, "v": speed, "b": impact, "E": energy, "J": angular_momentum, "label": label}
    return Solution(path, **{name: value for name, value in named.items() if value is not None})


def archive(results: StrPath, to: StrPath, **options: object) -> None:
    """Pack a results folder into one zip or tar file, with checksums and a README.

    Options are the flags of `selfforce archive`, as in `all=True`.
    """
    flags = _program.flags({"output": to, **options})
    if error := _program.call(["archive", *flags, "--", os.fspath(results)], "", False).error:
        raise error
