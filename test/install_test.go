//go:build integration && linux

package test

import (
	"debug/elf"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/schemas"
)

func (d desk) shell(script string, args ...string) string {
	d.Helper()
	stdout, _ := d.finish(d.tool("sh", append([]string{"-ec", script, "sh"}, args...)...), 0)
	return stdout
}

func (d desk) checkout() string {
	root, err := filepath.Abs("..")
	d.check(err)
	return root
}

// Both ways must give the bytes of the checkout's own build. The clone is of the last commit.
func TestIntegrationInstalledCopiesRunTheMainJob(t *testing.T) {
	ways := map[string]string{
		"release": `make -s -C "$1" dist DIST="$PWD/dist" PLATFORMS=linux-` + runtime.GOARCH + `
			(cd dist && sha256sum -c SHA256SUMS)
			tar xzf dist/*.tar.gz && mv selfforce-* source && mkdir bin && cp source/selfforce bin
			selfforce --version | grep -F "+$(git -C "$1" rev-parse --short=12 HEAD)"`,
		"clone": `git clone -q "file://$1" source && (cd source && CGO_ENABLED=0 GOBIN="$PWD/../bin" go install ./cmd/selfforce)`,
	}
	for name, install := range ways {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.succeed("run -p 7.2 -e 0.5 --cache reference --out want")
			d.env = []string{"SELFFORCE_CACHE=", "SELFFORCE_BIN=", "PYTHONPATH=", "PATH=" + d.path("bin") + ":" + os.Getenv("PATH")}
			d.shell(install, d.checkout())
			d.shell(`python3 -m venv venv && venv/bin/pip install -q --no-compile ./source/python && cp source/examples/*.py . && rm -rf source`)

			binary, err := elf.Open(d.path("bin/selfforce"))
			d.check(err)
			if slices.ContainsFunc(binary.Progs, func(p *elf.Prog) bool { return p.Type == elf.PT_INTERP }) {
				t.Error("the program is not static")
			}
			d.check(binary.Close())

			d.shell("selfforce run -p 7.2 -e 0.5 --out got")
			want := rows(d, "want", schemas.Force)
			if !slices.Equal(rows(d, "got", schemas.Force), want) {
				t.Error("the force differs from the checkout's")
			}
			printed := d.shell(`venv/bin/python -c 'import selfforce; print(selfforce.run(p=7.2, e=0.5).F_r[0])'`)
			if got, err := strconv.ParseFloat(strings.TrimSpace(printed), 64); err != nil || got != want[0].Force.R {
				t.Errorf("Python has F_r = %s, want %v", printed, want[0].Force.R)
			}
			d.contains(d.shell("venv/bin/python circular_orbits.py"), "q^2/M^2", "100.0")
		})
	}
}

func TestIntegrationExamples(t *testing.T) {
	d := newDesk(t)
	d.shell(`for name in Makefile orbits.csv survey.toml peak_force.R; do cp "$1/examples/$name" .; done; make`, d.checkout())
	d.contains(d.shell("echo another,12,0 >> orbits.csv; touch -d '1 minute ago' results/*; make"), "computed  1 orbit,")
	if lines := strings.Count(d.read("summary.csv"), "\n"); lines != 5 {
		t.Errorf("summary.csv has %d lines", lines)
	}
	if before := d.read("summary.csv"); strings.Contains(d.shell("make"), "survey") || d.shell(`make -s SETTINGS="--tol 1e-3" >/dev/null 2>&1; cat summary.csv`) == before {
		t.Error("make does not follow the settings")
	}
	d.contains(d.shell("Rscript peak_force.R results"), fmt.Sprintf("%.9f", rows(d, "results", schemas.Force)[0].Force.R)[:9])
	if r := d.json("survey survey.toml"); r.Finished != 6 {
		t.Errorf("got %+v", r)
	}
}

func TestIntegrationOrdinaryToolsUnpackArchives(t *testing.T) {
	d := newDesk(t)
	d.succeed(smallSurvey + " --out results")
	d.shell(`selfforce archive results --all -o a.zip && unzip -q a.zip -d zip
		selfforce archive results --all -o a.tar.gz && mkdir tar && tar xzf a.tar.gz -C tar
		(cd zip && sha256sum --quiet -c SHA256SUMS && zip -qr ../again.zip .)
		tar czf again.tgz -C tar .`)
	d.holds("tar", d.tree("zip"))
	d.computesNothing(smallSurvey + " --cache zip/store")
	for _, repacked := range []string{"again.zip", "again.tgz"} {
		d.succeed("import " + repacked + " --cache from-" + repacked)
		d.holds("from-"+repacked, d.tree(".selfforce"))
	}
}
