//go:build integration && linux

package test

import (
	"image/png"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/run/pipeline"
)

// firstPlot is the script that a newcomer runs after `pip install`, and firstFigure is what it draws.
const firstPlot, firstFigure = "examples/first_plot.py", "force.png"

// newVenv returns a desk with an empty virtual environment, which is not activated.
// Its PATH has only the given tools.
func newVenv(t *testing.T, tools ...string) desk {
	d := desk{t, t.TempDir(), []string{"SELFFORCE_CACHE=", "SELFFORCE_BIN=", "PYTHONPATH=", "MPLBACKEND=agg"}}
	d.shell("python3 -m venv venv && mkdir tools")
	for _, tool := range tools {
		path, err := exec.LookPath(tool)
		d.check(err)
		d.check(os.Symlink(path, d.path("tools/"+tool)))
	}
	d.env = append(d.env, "PATH="+d.path("tools"))
	return d
}

// hasItsOwnProgram wants the program in the environment, and Python to find that one.
func (d desk) hasItsOwnProgram() {
	d.Helper()
	d.contains(d.shell(". venv/bin/activate && selfforce --version"), pipeline.Version)
	d.contains(d.shell(`venv/bin/python -c 'import selfforce._program as p; print(p.find())'`), "/venv/bin/selfforce\n")
}

// The git URL gives the last commit.
func TestIntegrationPipAloneLeadsToAPlot(t *testing.T) {
	builder := desk{TB: t, dir: t.TempDir()}
	root := builder.checkout()
	wheel := builder.shell(`make -s -C "$1" dist DIST="$PWD" PLATFORMS=linux-`+runtime.GOARCH+` >&2; printf %s "$PWD"/*.whl`, root)

	var declared []string
	for name, requirements := range map[string][]string{
		"git":   {"git+file://" + root + "#subdirectory=python", "matplotlib"},
		"wheel": {wheel + "[plot]"},
	} {
		t.Run(name, func(t *testing.T) {
			d := newVenv(t, "git")
			d.shell(`venv/bin/pip install -q --no-compile "$@"`, requirements...)
			d.shell(`venv/bin/python "$1"`, root+"/"+firstPlot)
			_, err := png.Decode(strings.NewReader(d.read(firstFigure)))
			d.check(err)
			d.hasItsOwnProgram()
			declared = append(declared, d.shell(`venv/bin/python -c "$1"`, describePackage))
		})
	}
	if len(declared) == 2 && declared[0] != declared[1] {
		t.Errorf("pip's build and `make dist` give different packages:\n%s\n%s", declared[0], declared[1])
	}
}

const describePackage = `
from importlib.metadata import distribution
d = distribution("selfforce")
print(d.version, d.metadata["Requires-Python"], sorted(d.requires))
print(sorted(str(file) for file in d.files if file.parts[0] == "selfforce"))
`

func TestIntegrationPipBuildsEditableAndSourceDistributions(t *testing.T) {
	d := newVenv(t, "go")
	d.shell(`venv/bin/pip install -q --no-compile build -e "$1/python"`, d.checkout())
	d.hasItsOwnProgram()
	d.contains(d.shell(`venv/bin/python -c 'import selfforce; print(selfforce.__file__)'`), d.checkout())

	d.shell(`venv/bin/pip uninstall -qy selfforce
		test ! -e venv/bin/selfforce
		venv/bin/python -m build --sdist --outdir . "$1/python"
		venv/bin/pip install -q selfforce-*.tar.gz`, d.checkout())
	d.hasItsOwnProgram()
	d.shell(`venv/bin/python -c 'import selfforce; selfforce.run(p=10, tol=1e-2)'`)
}
