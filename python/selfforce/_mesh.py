"""Interpolates values and their errors on the mesh of the table worldline.

This is the twin of Mesh in the Go package internal/physics/worldline, and of Continuous.ErrAt.
"""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.polynomial.legendre import legvander

from ._piecewise import GAUSS_NODES, GAUSS_WEIGHTS, NODES, Array, Piecewise, panel_edges

# This matrix takes the values at a panel's nodes to their Legendre coefficients.
_LEGENDRE = (2 * np.arange(NODES)[:, None] + 1) * legvander(2 * GAUSS_NODES - 1, NODES - 1).T * GAUSS_WEIGHTS


class Constant:
    """The mesh of a circle, which is one point."""

    reach = math.inf

    def __init__(self, values: Array, errors: Array):
        self._values, self._errors = values[0], errors[0]

    def __call__(self, sigma: Array, blur: Array) -> tuple[Array, Array]:
        one = 1 + 0 * sigma
        return np.multiply.outer(self._values, one), np.multiply.outer(self._errors, one)


class Mesh:
    """Gauss panels in the orbit's parameter σ, with several functions on them."""

    def __init__(self, sigma: Array, values: Array, errors: Array, periodic: bool):
        """Take the rising nodes, and values and errors by node and function."""
        nodes, by_panel = sigma.reshape(-1, NODES), values.reshape(len(sigma) // NODES, NODES, -1)
        edges = panel_edges(sigma)
        self.reach = math.pi if periodic else float(edges[-1])
        self._sigma = sigma
        self._values = Piecewise(edges, nodes, by_panel)
        self._roughness = _roughness(_LEGENDRE @ by_panel)

        # These two have a row for each gap between nodes, and for the ends.
        self._errors = _largest(errors, 2, 1, periodic)
        steps = np.diff(sigma, append=sigma[0] + 2 * math.pi)[:, None]
        slopes = abs(np.diff(values, axis=0, append=values[:1])) / steps
        if not periodic:
            slopes[-1] = 0
        self._slopes = _largest(slopes, 3, 2, periodic)

    def __call__(self, sigma: Array, blur: Array) -> tuple[Array, Array]:
        """Return the values and their errors, by function and point, where σ is uncertain by blur.

        An error is the larger of those at the nodes on either side, plus the panel's roughness, plus
        the change within blur at the steepest slope among the four nearest nodes.
        """
        gap = self._sigma.searchsorted(sigma)
        errors = self._errors[gap] + self._roughness[self._values.panel(sigma)]
        return self._values(sigma), errors.T + self._slopes[gap].T * blur


def _roughness(coefficients: Array) -> Array:
    """Estimate the error of interpolation from Legendre coefficients by panel, degree and function.

    It is twice the last two coefficients, continued by one more order at the rate at which they fall.
    """
    top, before = abs(coefficients[:, -2:]).sum(axis=1), abs(coefficients[:, -4:-2]).sum(axis=1)
    roughness: Array = 2 * top * np.sqrt(np.divide(top, before, out=np.ones_like(top), where=top < before))
    return roughness


def _largest(sizes: Array, count: int, back: int, periodic: bool) -> Array:
    """For each i from 0 to len(sizes), return the largest of count rows from the row i − back on."""
    pad = ((back, count - back), (0, 0))
    padded = np.pad(sizes, pad, "wrap") if periodic else np.pad(sizes, pad)
    largest: Array = sliding_window_view(padded, count, axis=0).max(axis=-1)
    return largest
