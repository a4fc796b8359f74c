"""Functions that are one polynomial on each of many panels."""

from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray

# The formulas that take an Array work on a single np.float64 too, which is far quicker than an array of one.
Array = NDArray[np.floating[Any]]

NODES = 12
_ROOTS, _WEIGHTS = leggauss(NODES)
GAUSS_NODES, GAUSS_WEIGHTS = (1 + _ROOTS) / 2, _WEIGHTS / 2
"""The Gauss rule on [0, 1]."""


def panel_edges(nodes: Array) -> Array:
    """Return the edges of the panels that have these rising Gauss nodes."""
    first, last = nodes[::NODES], nodes[NODES - 1 :: NODES]
    widths = (last - first) / (GAUSS_NODES[-1] - GAUSS_NODES[0])
    starts = first - widths * GAUSS_NODES[0]
    return np.append(starts, starts[-1] + widths[-1])


class Piecewise:
    """Interpolates several functions of one variable."""

    def __init__(self, edges: Array, nodes: Array, values: Array):
        """Take the rising edges of the panels, their nodes, and values by panel, node and function."""
        self._inner = edges[1:-1]
        self._middle, self._scale = (edges[1:] + edges[:-1]) / 2, 2 / np.diff(edges)
        z = (nodes - self._middle[:, None]) * self._scale[:, None]
        self._coefficients = np.linalg.solve(_powers(z), values)

    def panel(self, x: Array) -> NDArray[np.intp]:
        """Find the panel that holds x, or else the nearest."""
        return self._inner.searchsorted(x, "right")

    def __call__(self, x: Array) -> Array:
        """Return the values by function, and then by point."""
        i = self.panel(x)
        powers = _powers((x - self._middle[i]) * self._scale[i])
        values: Array = (powers[..., None, :] @ self._coefficients[i])[..., 0, :].T
        return values


def _powers(z: Array) -> Array:
    """Return z⁰, z¹ and so on along a new last axis."""
    factors = np.empty((*z.shape, NODES))
    factors[..., 0], factors[..., 1:] = 1, z[..., None]
    return np.multiply.accumulate(factors, axis=-1)
