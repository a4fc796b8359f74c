"""want= computes some results alone, and the package works with what there is."""

import pytest

import selfforce


def test_the_default_table_follows_the_want():
    fluxes = selfforce.run(10, want="fluxes", tol=1e-4)
    assert fluxes["want"].item() == "fluxes" and fluxes["flux_E_inf"].item() > 0
    assert "peak_F_r" not in fluxes
    assert "F_r" in selfforce.run(10, want=["fluxes", "force"], tol=1e-4)
    assert len(selfforce.survey(p=[10, 12], want=("fluxes",), tol=1e-4)["flux_E_inf"]) == 2


@pytest.mark.parametrize("want", ["angle", [], "flux"])
def test_a_want_that_cannot_be_had_is_refused(want):
    with pytest.raises(selfforce.InputError, match="want"):
        selfforce.run(10, want=want)


@pytest.mark.parametrize("want", ["fluxes", "angle"])
def test_a_solution_without_the_force_describes_and_draws_itself(want):
    solution = selfforce.solve(speed=0.2, impact=100, want=want, tol=1e-3)
    assert want in repr(solution) and "gauge" not in repr(solution)
    assert len(solution.plot().axes) == 2
    with pytest.raises(selfforce.InputError, match="add 'force' to want"):
        solution.force(t=0)
