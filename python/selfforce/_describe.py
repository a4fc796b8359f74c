"""Words a solution's summary for a terminal and for a notebook."""

import math
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any

import pandas as pd

from ._text import printable

_SOURCES = {"em": "an electric charge", "scalar": "a scalar charge", "gravity": "a point mass"}

# These columns of the summary are shown, where it has them, under the meaning on their left.
_RESULTS = {
    "geodesic": ["E", "J", "T_r", "Phi_r", "Omega_r", "Omega_phi", "U0", "r_min", "angle"],
    "peak force": ["peak_F_t", "peak_F_r", "peak_F_phi"],
    "peak field": ["peak_Phi"],
    "redshift": ["delta_U"],
    "change of angle": ["delta_angle_cons", "delta_angle_diss"],
    "radial action": ["W", "delta_angle_cons_action", "delta_angle_diss_action"],
    "at fixed E and J": ["delta_T_r", "delta_Phi_r"],
    "at fixed Ω": ["delta_E", "delta_J", "delta_Omega_r", "rho", "eob_a", "eob_dbar"],
    "lost": ["E_lost", "J_lost"],
    "to infinity": ["flux_E_inf", "flux_J_inf", "E_inf", "J_inf", "P_x", "P_y"],
    "into the horizon": ["flux_E_hor", "flux_J_hor", "E_hor", "J_hor"],
}


class Row(pd.Series):
    """A Series that prints its small numbers. With text among them, pandas would show an error bar as 0.0."""

    @property
    def _constructor(self) -> type["Row"]:
        return Row

    def __repr__(self) -> str:
        return printable(self.to_string(float_format="{:.10g}".format))


def unit(written: str) -> str:
    """Turn a unit as the tables write it, such as q^2/(mu M), into q²/(μM)."""
    for plain, pretty in ("^2", "²"), ("^3", "³"), ("mu ", "μ"), ("mu", "μ"):
        written = written.replace(plain, pretty)
    return "" if written == "1" else written


def title(summary: Mapping[str, Any]) -> str:
    """Name the particle and its orbit."""
    source = _SOURCES.get(summary["field"], f"a source of the field {summary['field']}").capitalize()
    if "plunge" in summary:
        return f"{source} plunging with E = {summary['E']:.10g}, J = {summary['J']:.10g} M"
    if "v" in summary:
        return f"{source} on the scattering orbit v = {summary['v']:.10g}, b = {summary['b']:.10g} M"
    if summary["e"] == 0:
        return f"{source} on the circle r = {summary['p']:.10g} M"
    return f"{source} on the orbit p = {summary['p']:.10g} M, e = {summary['e']:.10g}"


def text(summary: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> str:
    lines = list(_lines(summary, tables))
    width = max(len(name) for _, name, _ in lines)
    body = (f"  {topic:18}{f'{name:{width}} = ' if name else ''}{value}" for topic, name, value in lines)
    return printable("\n".join([title(summary), *body]))


def html(summary: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> str:
    left = 'style="text-align:left"'
    rows = "".join(
        f"<tr><th {left}>{escape(topic)}</th>"
        + (f"<td {left}><code>{escape(name)}</code></td><td {left}>" if name else f'<td colspan="2" {left}>')
        + f"{escape(value)}</td></tr>"
        for topic, name, value in _lines(summary, tables)
    )
    return f"<p><b>{escape(title(summary))}</b></p><table>{rows}</table>"


def _lines(summary: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> Iterator[tuple[str, str, str]]:
    """Yield a topic, unless it is that of the line before, the name of a column if any, and the words."""
    units = tables["summary"].attrs["units"]
    for topic, names in _RESULTS.items():
        for i, name in enumerate(name for name in names if pd.notna(summary.get(name))):
            value = _number(summary[name], summary.get(name + "_err"))
            yield "" if i else topic, name, f"{value} {unit(units[name])}".rstrip()
    if pd.notna(summary.get("want")):
        yield "wanted", "", summary["want"]
    elif "force" not in tables:
        yield "force", "", "not computed, since the local force depends on the gauge"
    error = f"at most {summary['error']:.1e}, by {summary['method']} with lmax = {summary['lmax']}"
    if not summary["converged"]:
        error += f"; NOT CONVERGED to tol = {summary['tol']:g}, limited by {summary['limited_by']}"
    yield "relative error", "", error
    yield "tables", "", ", ".join(tables)


def _number(value: float, error: float | None) -> str:
    """Give a value down to the first digit of its error."""
    if error is None or not (error > 0 and value):
        return f"{value: .10g}"
    decimals = math.floor(math.log10(abs(value))) - math.floor(math.log10(error))
    return f"{value: .{min(15, max(1, decimals))}e} ± {error:.1e}"
