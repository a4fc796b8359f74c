"""The total fluxes of a bound orbit by pybhpt, Z. Nasipak's frequency-domain code, and their cost.

usage: python3 peer.py scalar|gravity P[,P...] E TOL

It needs pybhpt 1.1.1 or later, and so Python 3.12. Earlier releases are up to fifty times slower.

It prints one JSON object, with the names and units of selfforce's summary. Of several orbits it gives
the time of all, and the fluxes of the last. To be fair to pybhpt, it asks only that the total energy
flux be good to TOL, and does as little as that allows:

- It solves only m >= 0, and for the scalar field only even l + m. Symmetry gives the rest.
- It follows each spectrum outwards from its peak, and stops where the harmonics no longer matter.
- It stops lowering m, and raising l, when what is left no longer matters.
- It samples the source of each harmonic only as finely as that one needs.
- It loosens pybhpt's own goal for the source's integral, and picks its quickest radial solver.
- The time leaves out starting Python and importing the modules.
"""

import importlib.metadata
import itertools
import json
import math
import re
import sys
import time
import warnings
from dataclasses import asdict, dataclass
from typing import Any

from pybhpt.flux import FluxMode  # type: ignore[import-untyped]
from pybhpt.geo import KerrGeodesic  # type: ignore[import-untyped]
from pybhpt.teuk import TeukolskyMode  # type: ignore[import-untyped]

OLDEST = (1, 1, 1)
SPINS = {"scalar": 0, "gravity": -2}
SOLVERS = {0: "TEUK", -2: "HBL"}  # the quickest for each spin, by a tenth or so
NEGLIGIBLE = 2e-3  # a harmonic's share of the tolerance; a few hundred such are left out
QUIET_RUN = 3  # so many in a row end a spectrum; it has zeros between its lobes


@dataclass(frozen=True)
class Flux:
    flux_E_inf: float = 0
    flux_E_hor: float = 0
    flux_J_inf: float = 0
    flux_J_hor: float = 0

    def __add__(self, other: "Flux") -> "Flux":
        return Flux(
            self.flux_E_inf + other.flux_E_inf,
            self.flux_E_hor + other.flux_E_hor,
            self.flux_J_inf + other.flux_J_inf,
            self.flux_J_hor + other.flux_J_hor,
        )

    @property
    def energy(self) -> float:
        return self.flux_E_inf + self.flux_E_hor


class Sum:
    """The sum over l, m and the radial harmonic n."""

    def __init__(self, field: str, p: float, e: float, tol: float) -> None:
        self.spin, self.p, self.e, self.tol = SPINS[field], p, e, tol
        self.total, self.solved = Flux(), 0
        self.geodesics: dict[int, Any] = {}
        self.radial, _, self.azimuthal = map(float, self.geodesic(64).frequencies)

    def geodesic(self, samples: int) -> Any:
        if samples not in self.geodesics:
            self.geodesics[samples] = KerrGeodesic(0, self.p, self.e, 1, samples)
        return self.geodesics[samples]

    def rates(self, cos_chi: float) -> tuple[float, float]:
        """dt/dχ and dφ/dχ."""
        p, e = self.p, self.e
        x = e * cos_chi
        root = math.sqrt(p - 6 - 2 * x)
        dt = p * p * math.sqrt((p - 2) ** 2 - 4 * e * e) / ((p - 2 - 2 * x) * (1 + x) ** 2 * root)
        return dt, math.sqrt(p) / root

    def samples(self, m: int, n: int) -> int:
        """A power of two that resolves the fastest turn of the source's phase, ωt − mφ.

        The factor and the margin are about the least that keep 1e-8 on (7.2, 0.5); less lets modes alias.
        """
        omega = m * self.azimuthal + n * self.radial
        fastest = max(abs(omega * dt - m * dphi) for dt, dphi in map(self.rates, (-1, 1)))
        return 1 << math.ceil(math.log2(2.3 * fastest + 12 + 110 * self.e))

    def harmonic(self, ell: int, m: int, n: int) -> float:
        """Adds one harmonic and its mirror image to the total, and returns their energy."""
        samples = self.samples(m, n)
        geodesic = self.geodesic(samples)
        mode = TeukolskyMode(self.spin, ell, m, 0, n, geodesic)
        # Each doubling of the samples squares the error, and the goal is for the error before the last.
        mode.solve(geodesic, method=SOLVERS[self.spin], nsamples=samples, tol=math.sqrt(self.tol))
        one = FluxMode(geodesic, mode)
        pair = Flux(*(2 * float(f[end]) for f in (one.energy, one.angularmomentum) for end in "IH"))
        if not math.isfinite(pair.energy) or abs(n) > 5000:
            raise ArithmeticError(f"the sum fails at l = {ell}, m = {m}, n = {n}")
        self.total += pair
        self.solved += 1
        return pair.energy

    def matters(self, energy: float) -> bool:
        crowding = min(1, 2 * (1 - self.e)) ** 2  # beyond e = 0.5 the harmonics left out grow in number
        return bool(energy > NEGLIGIBLE * crowding * self.tol * self.total.energy)

    def spectrum(self, ell: int, m: int) -> float:
        """Adds the harmonics of one mode, which peak near m times the angular speed at periastron."""
        if self.e == 0:
            return self.harmonic(ell, m, 0) if m else 0
        dt, dphi = self.rates(1)
        peak = round(m * (dphi / dt - self.azimuthal) / self.radial) if m else 1
        energy = 0.0
        for harmonics in itertools.count(peak), itertools.count(peak - 1, -1) if m else ():
            quiet = 0
            for n in harmonics:
                part = self.harmonic(ell, m, n)
                energy += part
                quiet = 0 if self.matters(part) else quiet + 1
                if quiet == QUIET_RUN:
                    break
        return energy

    def multipole(self, ell: int) -> float:
        """Adds the modes of one l, which weaken as m falls."""
        energy = 0.0
        for m in range(ell, -1, -1 if self.spin else -2):
            part = self.spectrum(ell, m)
            energy += part
            if not self.matters(part / 10):
                break
        return energy

    def run(self) -> int:
        """Adds multipoles until the rest, as a geometric series, is half the tolerance. Returns the last."""
        ell, before = -self.spin, 0.0
        while True:
            energy = self.multipole(ell)
            if energy < before and energy**2 / (before - energy) < self.tol * self.total.energy / 2:
                return ell
            ell, before = ell + 1, energy


def main(field: str, p: str, e: str, tol: str) -> None:
    version = importlib.metadata.version("pybhpt")
    if tuple(map(int, re.findall(r"\d+", version))) < OLDEST:
        sys.exit(f"pybhpt {version} is too old for a fair comparison: upgrade it, under Python 3.12 or later")
    warnings.filterwarnings("ignore", "source integral")  # of harmonics too faint to matter
    start = time.process_time()
    for one in p.split(","):
        fluxes = Sum(field, float(one), float(e), float(tol))
        lmax = fluxes.run()
    cost = {"lmax": lmax, "harmonics": fluxes.solved, "seconds": time.process_time() - start}
    print(json.dumps({**asdict(fluxes.total), **cost, "version": version}))


if __name__ == "__main__":
    if len(sys.argv) != 5 or sys.argv[1] not in SPINS:
        sys.exit(__doc__)
    main(*sys.argv[1:])
