import contextlib
import io

import pytest

import selfforce


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii", "utf-8"])
def test_everything_prints_in_any_encoding(encoding):
    solutions = [selfforce.solve(p=10, field=field, tol=1e-2) for field in ("em", "gravity")]
    with pytest.raises(selfforce.InputError) as refused:
        selfforce.solve(p=10, e=2)
    out = io.TextIOWrapper(io.BytesIO(), encoding)
    with contextlib.redirect_stdout(out):
        print(*solutions, solutions[0].summary, refused.value, flush=True)
    printed = out.buffer.getvalue().decode(encoding)
    assert "\\" not in printed
    if encoding == "ascii":
        assert all(part in printed for part in ["+/-", "q^2/M^2", "mu^2/M", "<="])
