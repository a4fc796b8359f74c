package test

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/schemas"
)

func TestSurveysOfEveryFieldAndKindOfOrbit(t *testing.T) {
	for field, orbits := range map[string]string{"em": scatteringGrid, "scalar": "p = '2:10:8'\ne = 0.1", "gravity": scatteringGrid} {
		d := newDesk(t)
		d.write("s.toml", orbits+"\ntol = 0.1\nlmax = 2\ntimes = '@times.txt'\nkeep = 'results'\nfield = '"+strings.ToUpper(field)+"'")
		d.write("times.txt", "-5\n0\n7.5\n")
		if r := d.json("survey s.toml --dry-run"); len(r.Pending) == 0 || r.Skipped != 1 {
			t.Errorf("%s: the dry run gave %+v", field, r)
		}
		d.succeed("survey s.toml --shard 1/2")
		d.computesNothing("survey s.toml --out want")
		if summary := rows(d, "want", schemas.Summary); len(summary) != 1 || summary[0].Field != field {
			t.Errorf("%s: the summary is %+v", field, summary)
		}
		if field == "gravity" {
			d.fail("export want/force.parquet", 2, "depends on the gauge")
		} else if force := rows(d, "want", schemas.Force); len(force) != 3 || force[2].T != 7.5 {
			t.Errorf("%s: the force is %+v", field, force)
		}

		// Whatever a survey exports names the same orbits, and its archive brings the work along.
		d.succeed("archive want -o a.tar")
		d.contains(d.read("a.tar")[:1024], `for the field "`+field)
		d.succeed("import a.tar --cache other --out imported")
		for _, table := range []string{"want", "want/summary.parquet"} {
			d.succeed("export -o back.csv " + table)
			d.computesNothing("survey back.csv --cache other --tol 0.1 --lmax 2 --times -5,0,7.5 --field " + field)
		}
		d.succeed("cache gc --intermediates --stale")
		d.succeed("cache verify")
		d.computesNothing("survey s.toml")
	}
}

const scatteringGrid = "speed = 0.4\nimpact = [5, 30]"

func TestASurveyOfBothKindsIsRefused(t *testing.T) {
	d := newDesk(t)
	d.fail("survey --energy 0.97,1.01 --angular-momentum 4.15 --shard 1/2", 2, "cannot mix bound and scattering")
	d.holds(".", nil)
}

func TestKeepingResultsLeavesLittleInTheStore(t *testing.T) {
	d := newDesk(t)
	d.succeed("survey -p 7.2 -e 0.5 --keep results")
	var size int64
	d.check(fs.WalkDir(os.DirFS(d.path(".selfforce")), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			size += int64(len(d.read(".selfforce/" + name)))
		}
		return err
	}))
	d.computesNothing("run -p 7.2 -e 0.5")
	d.succeed("run -p 7.2 -e 0.5 --out out")
	if waves := int64(len(d.read("out/amplitudes.parquet"))); size-waves > 1.5e6 || waves > 0.7e6 {
		t.Errorf("the store holds %d bytes, of which the waves have %d", size, waves)
	}
	d.fail("survey -p 10 --keep little", 2, "all or results")
}

func TestFrugalSurveysShareAStore(t *testing.T) {
	const job = "survey -p 10:17:1 --field scalar" + quick
	d := newDesk(t)
	d.succeed(job + " --cache alone --out want")
	first, second := d.command(job+" --keep results --jobs 4 --out first"), d.command(job+" --keep results --out second")
	d.check(first.Start())
	d.finish(second, 0)
	d.finish(first, 0)
	d.holds("first", d.tree("want"))
	d.holds("second", d.tree("want"))
	d.succeed("cache verify")
	d.computesNothing(job)
}
