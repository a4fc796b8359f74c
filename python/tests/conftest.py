import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def program(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bin")
    subprocess.run(["go", "build", "-o", folder, "./cmd/selfforce"], cwd=ROOT, check=True)
    return next(folder.iterdir())


@pytest.fixture(autouse=True)
def desk(program, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SELFFORCE_BIN", str(program))
    monkeypatch.delenv("SELFFORCE_CACHE", raising=False)


@pytest.fixture(autouse=True)
def no_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


@pytest.fixture
def cli(program):
    def call(line):
        done = subprocess.run([program, *line.split()], check=False, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    return call
