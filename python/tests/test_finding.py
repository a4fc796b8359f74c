import sys

import pytest

import selfforce
from selfforce._program import find


def stand_in(path):
    path.parent.mkdir(parents=True)
    path.write_text("#!/bin/sh\n")
    path.chmod(0o755)
    return path


@pytest.fixture
def site(tmp_path, monkeypatch):
    """The only folder of packages, on a machine that has no program."""
    folder = tmp_path / "venv/lib/site-packages"
    (folder / "selfforce-1.0.dist-info").mkdir(parents=True)
    (folder / "selfforce-1.0.dist-info/METADATA").write_text("Name: selfforce\nVersion: 1.0\n")
    (folder / "selfforce-1.0.dist-info/RECORD").write_text("../../bin/selfforce,,\n")
    monkeypatch.delenv("SELFFORCE_BIN")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path / "path"))
    monkeypatch.setattr(sys, "path", [str(folder)])
    return folder


def test_each_place_wins_over_those_before(site, tmp_path, monkeypatch):
    for folder in tmp_path / "go/bin", tmp_path / "path", tmp_path / "venv/bin", site / "bin":
        want = stand_in(folder / "selfforce")
        assert find() == str(want)
    chosen = stand_in(tmp_path / "chosen/program")
    monkeypatch.setenv("SELFFORCE_BIN", str(chosen))
    assert find() == str(chosen)


def test_a_missing_program_says_where_to_get_it(site):
    with pytest.raises(selfforce.Error, match=r"pip install \./python.*wheel.*SELFFORCE_BIN"):
        find()
