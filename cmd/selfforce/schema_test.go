package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/schemas"
)

func TestTheSchemaSaysOnlyWhatSomeFileHas(t *testing.T) {
	s := newStudio(t)
	units, scatters := map[string][]string{}, map[string]bool{}
	for _, orbit := range []string{"-p 10", "--speed 0.5 --impact 100"} {
		for _, field := range []string{"em", "gravity"} {
			s.do("run --tol 1e-2 --out out --field " + field + " " + orbit)
			paths, _ := filepath.Glob("out/*.parquet")
			for _, path := range paths {
				file, err := table.Open(s.read("out", filepath.Base(path)))
				if err != nil {
					t.Fatal(err)
				}
				scatters[file.Name] = scatters[file.Name] || strings.Contains(orbit, "speed")
				for _, c := range file.Columns {
					units[file.Name+" "+c.Name] = append(units[file.Name+" "+c.Name], c.Unit)
				}
			}
		}
	}
	for _, schema := range schemas.All() {
		for _, c := range schema.Columns {
			if found := units[schema.Name+" "+c.Name]; found != nil && !slices.Contains(found, c.Unit) {
				t.Errorf("%s gives %s the unit %s, and the files %v", schema.Name, c.Name, c.Unit, found)
			}
		}
		if does, written := scatters[schema.Name]; written && !does && strings.Contains(s.do("schema "+schema.Name), "scattering") {
			t.Errorf("%s speaks of scattering", schema.Name)
		}
	}
}
