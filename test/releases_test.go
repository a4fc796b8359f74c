package test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

func TestAProgramOfTheReleasesStillBuilds(t *testing.T) {
	build := exec.Command("go", "build", "-gcflags=-e", "-o", t.TempDir(), "../testdata/formats/names")
	if out, err := build.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestTheSecondReleasesFilesOpen(t *testing.T) {
	d := newDesk(t)
	d.check(os.CopyFS(d.dir, os.DirFS("../testdata/formats/2")))
	d.contains(d.succeed("cache verify --cache store"), "10 records and 19 whole tables")
	d.contains(d.succeed("cache ls --cache store"), "p=9 e=0.2", "evolve", "analyze")
	for name := range d.tree("store/objects") {
		d.succeed("export store/objects/" + name)
	}
	for _, archive := range []string{"gravity.zip", "scattering.tar.gz", "inspiral.zip"} {
		name, _, _ := strings.Cut(archive, ".")
		d.succeed("import " + archive + " --cache store --out " + name)
		d.succeed("report " + name + " --out redrawn-" + name)
		d.succeed("archive " + name + " --cache store -o again-" + archive)
	}
	d.succeed("cache verify --cache store")

	gravity, err := selfforce.Open(d.path("gravity.zip"))
	d.check(err)
	reference.Near(t, "ΔU", gravity.Summary.DeltaU, -0.1434, 1e-4)
	reference.Near(t, "the inspiral's last phase", rows(d, "inspiral", schemas.Inspiral)[3].Phi, 12.062590019251509, 0)
	scattering, err := selfforce.Open(d.path("scattering"))
	d.check(err)
	sample := scattering.Force[1]
	between, err := scattering.AtTime(sample.T)
	d.check(err)
	reference.Near(t, "F_φ at periastron", sample.Force.Phi, -0.00017209197646439746, 0)
	reference.Near(t, "the same from the mesh", between.Force.Phi, sample.Force.Phi, 1e-8)
	d.succeed("run -p 9 -e 0.2 --field gravity --tol 0.1 --lmax 3 --cache store --out gravity") // today's code works on in both
}

func TestCommandsOfTheFirstReleaseWriteAllThatTheyDid(t *testing.T) {
	d := newDesk(t)
	data, err := os.ReadFile("../testdata/formats/1-columns.json")
	d.check(err)
	var commands map[string]map[string]string
	d.check(json.Unmarshal(data, &commands))
	if len(commands) == 0 {
		t.Fatal("no commands are listed")
	}
	for line, files := range commands {
		d := newDesk(t)
		d.succeed(line + " --out results")
		if strings.Contains(line, "--method") { // the paper's methods never gave radiation, only files with no rows
			delete(files, "fluxes.parquet")
			delete(files, "waveform.parquet")
		}
		for name, columns := range files {
			content := d.read("results/" + name)
			if columns == "" {
				continue
			}
			file, err := table.Open([]byte(content))
			d.check(err)
			for column := range strings.SplitSeq(columns, "; ") {
				if !slices.ContainsFunc(file.Columns, func(c table.Column) bool { return fmt.Sprintf("%s [%s]", c.Name, c.Unit) == column }) {
					t.Errorf("%s: %s lacks %s", line, name, column)
				}
			}
		}
	}
}
