import pickle

import numpy as np
import pytest

import selfforce

START = {"p": 12, "e": 0.4, "coupling": 0.05, "duration": 2000, "tol": 1e-3}


def test_an_inspiral_and_its_model(cli):
    track = selfforce.inspiral(**START, samples=20, out="results")
    assert len(track) == 20
    assert track.attrs["units"]["phi"] == "rad"
    assert (track.attrs["summary"]["mode"], track.attrs["summary"]["ended"]) == ("direct", "duration")
    assert abs(track.phi.iloc[-1] - 41.393437077) < track.phi_err.iloc[-1] < 0.01

    cli("archive results -o results.zip")
    force = selfforce.run(p=9, e=0.3, tol=1e-5, samples=9)
    for source in ("results", "results.zip", selfforce.inspiral(**START, table="force_model")):
        model = selfforce.ForceModel(source)
        got = model(9, 0.3, force.chi)
        for name in ("r", "F_t", "F_r", "F_phi"):
            assert np.abs(got[name] - force[name]).max() < 1e-3 * force[name].abs().max()

    assert len(model([[9], [10]], 0.3, np.linspace(0, 6, 3000))) == 6000
    for outside in ((30, 0.3, 0), (6, 0.3, 0), (9, 0.6, 0), (9, 0.3, np.nan)):
        with pytest.raises(selfforce.InputError, match="outside"):
            model(*outside)


def test_bad_input():
    with pytest.raises(selfforce.InputError, match="not positive"):
        selfforce.inspiral(12, coupling=0)
    with pytest.raises(selfforce.InputError, match="force_model"):
        selfforce.ForceModel(selfforce.run(p=10, tol=1e-2))


def test_the_waves_of_an_inspiral(cli):
    options = {"field": "gravity", "e": 0.1, "coupling": 1e-5, "want": "waves", "tol": 1e-2}
    chirp = selfforce.inspiral(time_left=1e6, times=[5e5, 0], chi0=1, out="results", **options)
    assert list(chirp.t) == [5e5, 0] and chirp.chi[1] == 1
    assert chirp.attrs["summary"]["t"] == pytest.approx(1e6, rel=1e-6)

    t = np.linspace(0, 300, 50)
    got = chirp.strain(t, inclination=40)
    near = selfforce.solve(p=chirp.p[1], e=0.1, field="gravity", method="lightcone", tol=1e-5)
    assert np.hypot(got.h_plus, got.h_cross).max() == pytest.approx(
        np.hypot(*near.strain(t, inclination=40)[["h_plus", "h_cross"]].to_numpy().T).max(), rel=0.1
    )
    cli("archive results -o results.zip")
    for again in selfforce.open("results"), selfforce.open("results.zip"), pickle.loads(pickle.dumps(chirp)):
        assert again.strain(t, inclination=40).equals(got)
    assert set(chirp.modes([0]).query("l == 2").m) == {-2, -1, 0, 1, 2}
    assert len(selfforce.open("results").plot_strain(mass=1e6, distance=100).axes[0].lines) == 2
    with pytest.raises(selfforce.InputError, match="separatrix"):
        chirp.strain([2e6])
