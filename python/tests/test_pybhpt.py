"""Single modes against pybhpt, Z. Nasipak's frequency-domain solver of Teukolsky's equation."""

import numpy as np
import pandas as pd
import pytest
from pybhpt.flux import FluxMode
from pybhpt.geo import KerrGeodesic
from pybhpt.swsh import Yslm
from pybhpt.teuk import TeukolskyMode

P, E = 8.4, 0.35
SAMPLES = 512
HARMONICS = range(-22, 40)
AGREEMENT = 1e-9


def harmonics(spin, ell, m):
    """Each radial harmonic of a mode that is not static, with its fluxes."""
    orbit = KerrGeodesic(0, P, E, 1, SAMPLES)
    for n in HARMONICS if m else [*range(-25, 0), *range(1, 26)]:
        mode = TeukolskyMode(spin, ell, m, 0, n, orbit)
        mode.solve(orbit, nsamples=SAMPLES)
        yield mode, FluxMode(orbit, mode)


def rows(table, ell, m):
    frame = pd.read_parquet(f"results/{table}.parquet")
    return frame[(frame.l == ell) & (frame.m == m)]


def check_fluxes(theirs, ell, m):
    (ours,) = rows("fluxes", ell, m).to_dict("records")
    both_signs = 2 if m else 1
    for name, end in ("inf", "I"), ("hor", "H"):
        energy = both_signs * sum(flux.energy[end] for _, flux in theirs)
        momentum = both_signs * sum(flux.angularmomentum[end] for _, flux in theirs)
        assert ours[f"flux_E_{name}"] == pytest.approx(energy, rel=AGREEMENT, abs=0), (ell, m)
        assert ours[f"flux_J_{name}"] == pytest.approx(momentum, rel=AGREEMENT, abs=0), (ell, m)


def run(cli, field):
    cli(f"run --field {field} -p {P} -e {E} --tol 1e-11 --lmax 4 --samples 24 --out results")


def test_scalar_fluxes(cli):
    run(cli, "scalar")
    for ell, m in (0, 0), (1, 1), (2, 0), (2, 2), (3, 1), (3, 3):
        check_fluxes(list(harmonics(0, ell, m)), ell, m)


def test_gravitational_fluxes_and_strain(cli):
    run(cli, "gravity")
    for ell, m in (2, 2), (2, 1), (2, 0), (3, 3), (3, 2):
        theirs = list(harmonics(-2, ell, m))
        check_fluxes(theirs, ell, m)
        if m == 0:
            continue  # its strain has a constant part, which carries no flux and which pybhpt lacks
        wave = rows("waveform", ell, m)
        assert len(wave) == 24
        # ψ₄ is half the second derivative of the strain, up to the sign of the tetrad's convention.
        strain = sum(
            2
            * mode.amplitude("Up")
            / mode.frequency**2
            * np.exp(-1j * mode.frequency * wave.t_ret.to_numpy())
            for mode, _ in theirs
        )
        ours = (wave.h_re + 1j * wave.h_im).to_numpy()
        assert np.abs(ours - strain).max() <= AGREEMENT * np.abs(strain).max(), (ell, m)


# pybhpt's amplitude at infinity, as a multiple of ours: ψ₄ is half the strain's second derivative.
TO_WAVEFORM = {"gravity": lambda omega: 2 / omega**2, "scalar": lambda _: 1}


@pytest.mark.parametrize(
    ("field", "spin", "modes"),
    [
        ("gravity", -2, [(2, 2), (2, 1), (2, 0), (3, 3), (3, 2), (3, 0), (4, 1)]),
        ("scalar", 0, [(0, 0), (1, 1), (2, 0), (3, 1), (4, 4)]),
    ],
)
def test_harmonics_with_their_phases(cli, field, spin, modes):
    cli(f"run --field {field} -p {P} -e {E} --method frequency --want waves --tol 1e-11 --out results")
    for ell, m in modes:
        theirs = list(harmonics(spin, ell, m))
        check_fluxes(theirs, ell, m)
        ours = rows("harmonics", ell, m).set_index("n")
        for mode, _ in theirs:
            n, want = mode.radialmode, TO_WAVEFORM[field](mode.frequency) * mode.amplitude("Up")
            if n not in ours.index:
                assert abs(want) < 1e-11, (ell, m, n)
                continue
            row = ours.loc[n]
            assert row.omega == pytest.approx(mode.frequency, rel=0, abs=1e-13)
            # The strongest amplitudes are near 1, and pybhpt gives 0 for those below about 1e-13.
            assert abs(complex(row.re, row.im) - want) <= AGREEMENT * abs(want) + 1e-12, (ell, m, n)


def test_the_strain_at_two_inclinations(cli):
    p, e, azimuth = 20, 0.25, 40
    orbit, times = KerrGeodesic(0, p, e, 1, 128), np.linspace(-400, 900, 66)
    theirs = {inclination: np.zeros(len(times), complex) for inclination in (30, 90)}
    for ell in range(2, 20):
        for m in range(max(0, ell - 10), ell + 1):
            wave = np.zeros(len(times), complex)
            for n in range(-14, 18 + m):
                if m or n:
                    mode = TeukolskyMode(-2, ell, m, 0, n, orbit)
                    mode.solve(orbit, nsamples=128)
                    wave += (
                        2 * mode.amplitude("Up") / mode.frequency**2 * np.exp(-1j * mode.frequency * times)
                    )
            wave *= np.exp(1j * m * np.radians(azimuth))
            for inclination, strain in theirs.items():
                strain += wave * Yslm(-2, ell, m, np.radians(inclination))
                if m:
                    strain += (-1) ** ell * wave.conj() * Yslm(-2, ell, -m, np.radians(inclination))
    for method in "frequency", "lightcone":
        cli(f"run --field gravity -p {p} -e {e} --want waves --tol 1e-9 --method {method} --out results")
        for inclination, strain in theirs.items():
            cli(
                f"waves results --times=-400:900:20 --inclination {inclination} --azimuth {azimuth} -o h.parquet"
            )
            ours = pd.read_parquet("h.parquet")
            distance = np.abs((ours.h_plus - 1j * ours.h_cross).to_numpy() - strain).max()
            assert distance <= 3 * AGREEMENT * np.abs(strain).max(), (method, inclination)
