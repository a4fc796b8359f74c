"""The conventions of the modes, against M. Boyle's packages spherical and sxs."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import selfforce

# .ci/run has these in an environment of their own, and fails if they are not there.
quaternionic, spherical = pytest.importorskip("quaternionic"), pytest.importorskip("spherical")


def test_the_strain_is_the_modes_times_spherical_s_harmonics():
    # So close an orbit has weight in every multipole up to this one.
    solution = selfforce.solve(p=3.5, field="gravity", method="frequency", lmax=30, tol=1e-5)
    modes = solution.modes(17.0)
    wigner = spherical.Wigner(30, ell_min=2)
    for inclination, azimuth in (0, 0), (33, 70), (90, -100), (141, 215), (180, 10):
        direction = quaternionic.array.from_spherical_coordinates(*np.radians([inclination, azimuth]))
        harmonics = spherical.Wigner(30).sYlm(-2, direction)[-wigner.Ysize :]
        (ours,) = solution.strain(17.0, inclination, azimuth).itertuples()
        theirs = np.sum((modes["re"] + 1j * modes["im"]).to_numpy() * harmonics)
        assert abs(ours.h_plus - 1j * ours.h_cross - theirs) < 1e-12


def test_the_example_hands_the_modes_to_sxs():
    names = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "modes_to_sxs.py"))
    assert names["distance"] < 1e-12 < np.abs(names["theirs"]).min()
