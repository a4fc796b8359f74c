package test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/stages/analyze"
	"github.com/selfforce/selfforce/stages/couple"
	"github.com/selfforce/selfforce/stages/orbit"
	"github.com/selfforce/selfforce/stages/regularize"
)

// Programs could name these fields in the first release, and compare these structs.
var _ = []bool{
	selfforce.Request{P: 10, Ecc: 0.1, Method: "faraday", Tol: 1, LMax: 2, Step: 1, Refine: true, Advanced: "evolve", Slice: new(float64),
		FitTerms: 1, Samples: 1, Grid: "t", Window: &[2]float64{}, Until: "orbit"} == selfforce.Request{},
	orbit.Params{P: 10, Ecc: 0.1, Samples: 1, Grid: "t", Window: &[2]float64{}, Local: true} == orbit.Params{},
	couple.Params{LMax: 2} == couple.Params{},
	regularize.Params{Tol: 1, FitTerms: 1} == regularize.Params{},
	analyze.Params{Method: "faraday", LMax: 2, Tol: 1} == analyze.Params{},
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
