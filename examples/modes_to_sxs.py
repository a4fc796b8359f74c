"""Hands the gravitational modes of an eccentric orbit to the package sxs, which needs `pip install sxs`."""

import numpy as np
import sxs

import selfforce

solution = selfforce.solve(p=10, e=0.4, field="gravity", want="waves", tol=1e-6)
times = np.arange(0, 600, 2.0)

# The rows come by time, then by ℓ and then by m, which is the order that sxs keeps its modes in.
modes = solution.modes(times)
waveform = sxs.WaveformModes(
    (modes["re"] + 1j * modes["im"]).to_numpy().reshape(len(times), -1),
    time=times,
    time_axis=0,
    modes_axis=1,
    ell_min=2,
    ell_max=int(modes["l"].max()),
    spin_weight=-2,
    data_type="h",
    frame_type="inertial",
)

inclination, azimuth = 70, 25
theirs = np.asarray(waveform.evaluate(np.radians(inclination), np.radians(azimuth)))
ours = solution.strain(times, inclination, azimuth)
distance = np.abs(theirs - (ours["h_plus"] - 1j * ours["h_cross"]).to_numpy()).max()
print(f"The strain from sxs is within {distance:.1e} of that from selfforce.")
