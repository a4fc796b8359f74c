package test

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/run/resultdir"
	"github.com/selfforce/selfforce/schemas"
)

func TestAfterImportNothingIsComputed(t *testing.T) {
	for _, job := range []string{"survey -p 9 -e 0,0.1" + quick, "run -p 10" + quick} {
		d := newDesk(t)
		d.succeed(job + " --out results")
		for name, flags := range map[string]string{"alone.zip": "", "all.zip": " --all", "alone.tar.gz": "", "all.tar": " --all"} {
			d.succeed("archive results -o " + name + flags)
			first := d.read(name)
			if d.succeed("archive results -o " + name + flags); d.read(name) != first {
				t.Errorf("%s differs the second time", name)
			}
			store := " --cache store-" + name
			d.succeed("import " + name + store + " --out unpacked-" + name)
			d.holds("unpacked-"+name, d.tree("results"))
			d.succeed("cache verify" + store)
			d.computesNothing(job + store + " --out again-" + name)
			d.holds("again-"+name, d.tree("results"))
		}
		d.holds("store-all.zip", d.tree(".selfforce"))
		if alone, all := len(d.read("alone.zip")), len(d.read("all.zip")); 2*alone > all {
			t.Errorf("the results alone take %d bytes, and everything %d", alone, all)
		}
	}
}

func TestArchiveRefusesToMislead(t *testing.T) {
	d := newDesk(t)
	d.succeed("survey -p 10 --out results" + quick)
	d.write("thesis.zip", "three years of work")
	before := d.tree(".")
	d.fail("archive results -o thesis.zip", 2, "will not be replaced")
	d.fail("archive results", 2, "-o")
	d.fail("archive . -o a.zip", 2, "manifest.json")
	d.fail("archive results -o a.zip --all --cache elsewhere", 1, "lacks work")
	d.fail("import thesis.zip --out unpacked", 2, "nothing was imported")
	d.holds(".", before)

	d.fail("archive results -o a.zip --cache elsewhere", 0, "will spare no computing")
	d.write("results/force.parquet", d.read("results/force.parquet")+"!")
	d.fail("archive results -o b.zip", 1, "force.parquet has changed")
}

var update = flag.Bool("update", false, "write testdata/formats again")

// The kept files stand for those that users have: every later version must open them.
func TestKeptFormatsOpen(t *testing.T) {
	const kept = "../testdata/formats/1"
	d := newDesk(t)
	if *update {
		d.succeed("survey -p 10 --tol 0.1 --lmax 2 --cache store --out results")
		d.succeed("archive results --cache store --all -o all.zip")
		d.succeed("archive results --cache store -o results.tar.gz")
		d.check(os.RemoveAll(d.path("results")))
		d.check(os.RemoveAll(kept))
		d.check(os.CopyFS(kept, os.DirFS(d.dir)))
		d = newDesk(t)
	}
	d.check(os.CopyFS(d.dir, os.DirFS(kept)))
	d.contains(d.succeed("cache verify --cache store"), "11 records")
	d.contains(d.succeed("cache ls --cache store"), "p=10 e=0", "evolve", "analyze")
	for name := range d.tree("store/objects") {
		if !strings.Contains(d.succeed("export store/objects/"+name), ",") {
			t.Errorf("%s has no columns", name)
		}
	}
	d.succeed("import all.zip --cache all --out results")
	d.holds("all", d.tree("store"))
	d.succeed("import results.tar.gz --cache alone --out results-alone")
	d.succeed("cache verify --cache alone")
	d.holds("results-alone", d.tree("results"))

	m, err := resultdir.ReadManifest(d.path("results"))
	force, summary := rows(d, "results", schemas.Force), rows(d, "results", schemas.Summary)
	if err != nil || len(m.Tasks) != 11 || len(force) != 1 || force[0].R != 10 || !(force[0].Force.Phi < 0) || summary[0].LMax != 2 {
		t.Errorf("got %v, %+v, %+v, %v", m, force, summary, err)
	}
	d.succeed("survey -p 10 --tol 0.1 --lmax 2 --cache store --out results") // today's code works on in both
}
