package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
)

func TestEveryReaderVerifiesResults(t *testing.T) {
	s := newStudio(t)
	s.do("run -p 10 --tol 1e-2 --out a")
	s.do("run -p 11 --tol 1e-2 --field gravity --out b")
	s.do("archive a -o a.zip")
	want, force := s.do("export a"), s.read("a", "force.parquet")
	write := func(path string, data []byte) {
		if err := os.WriteFile(path, data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	refused := func(commands ...string) {
		t.Helper()
		for _, command := range commands {
			if status, stdout, stderr := s.try(command); status == 0 || stdout != "" || !strings.Contains(stderr, "repeat the command") {
				t.Errorf("%s: status %d: %s", command, status, stderr)
			}
		}
	}
	wholeFolder := []string{"export a", "report a", "archive a -o again.zip"}

	write("copy.parquet", force)
	if _, stdout, stderr := s.try("export copy.parquet"); stdout != want || !strings.Contains(stderr, "no manifest") || s.do("export a.zip") != want {
		t.Errorf("a copy or an archive gives another table, or no note: %s", stderr)
	}

	stored, _ := filepath.Glob("store/objects/*/*.parquet")
	write("a/force.parquet", nil)
	if err := os.Remove(stored[0]); err != nil {
		t.Fatal(err)
	}
	write(stored[0], force)
	refused("export " + stored[0])

	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		at, bit := random.IntN(len(force)), byte(1)<<random.IntN(8)
		force[at] ^= bit
		write("a/force.parquet", force)
		force[at] ^= bit
		refused(append(wholeFolder, "export a/force.parquet")...)
	}
	write("a/force.parquet", force)

	// A killed run has renamed some of its tables, among them one that the manifest does not list.
	for _, name := range []string{"fluxes.parquet", "redshift.parquet"} {
		write("a/"+name, s.read("b", name))
		refused(append(wholeFolder, "export a/"+name)...)
	}
	if _, err := selfforce.Open("a"); err == nil || s.do("export a/force.parquet") != want {
		t.Errorf("the library opens a mixed folder, or its sound table is lost")
	}
	for _, path := range []string{"a", "a/fluxes.parquet"} {
		if _, err := selfforce.OpenForceModel(path); err == nil || !strings.Contains(err.Error(), "does not match") {
			t.Errorf("the model of %s: %v", path, err)
		}
	}
}
