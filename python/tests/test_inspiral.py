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
