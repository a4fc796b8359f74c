package test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/schemas"
)

func TestASurveyKeepsTheTablesOfItsWants(t *testing.T) {
	d := newDesk(t)
	const settings = " --field gravity --want waves --tol 1e-2 --lmax 3"
	for _, c := range []struct{ first, second, table string }{
		{"-p 9 -e", "0,0.1", "harmonics"}, {"--speed 0.3 --impact", "30,40", "spectrum"},
	} {
		d.contains(d.succeed("survey --dry-run --json "+c.first+" "+c.second+settings), `"`+c.table+`"`)
		d.succeed("survey --out all " + c.first + " " + c.second + settings)
		d.succeed("archive all -o all.zip")
		for _, name := range []string{"fluxes", c.table} {
			got := strings.Split(strings.TrimSpace(d.succeed("export all/"+name+".parquet")), "\n")[1:]
			for second := range strings.SplitSeq(c.second, ",") {
				d.succeed("run --out one " + c.first + " " + second + settings)
				key := strings.Split(d.succeed("export one/summary.parquet"), "\n")[1]
				for _, row := range strings.Split(strings.TrimSpace(d.succeed("export one/"+name+".parquet")), "\n")[1:] {
					if before, ok := strings.CutSuffix(got[0], row); !ok || before == "" || !strings.HasPrefix(key, before) {
						t.Fatalf("%s has the row %s, want the orbit of %s and then %s", name, got[0], key, row)
					}
					got = got[1:]
				}
				orbit := strings.Fields(c.first)[1] + "," + second
				if picked, alone := d.succeed("waves all.zip --times 0,7 --orbit "+orbit), d.succeed("waves one --times 0,7"); picked != alone {
					t.Errorf("the strain of %s is\n%s, want\n%s", orbit, picked, alone)
				}
			}
			if len(got) > 0 {
				t.Errorf("%s has %d rows too many", name, len(got))
			}
		}
		d.check(os.Remove(d.path("all.zip")))
	}
	d.fail("waves all --times 0", 2, "--orbit")
	d.fail("waves all --times 0 --orbit 0.3,31", 2, "0 orbits")
}

func TestLabelsStayText(t *testing.T) {
	d := newDesk(t)
	labels := []string{"007", "=1+1", `<b>x_{1}</b> "$(touch run)", #3`, ""}
	d.write("orbits.csv", "Source,p,e\n007,9,0\n=1+1,10,0\n"+`"<b>x_{1}</b> ""$(touch run)"", #3",11,0`+"\n,12,0\nagain,9,0\n")
	const settings = " --want force --tol 0.1 --lmax 2"
	d.fail("survey orbits.csv --label nobody"+settings, 2, "no column", "nobody")
	d.fail("survey -p 9 --label source"+settings, 2, "--label")
	d.fail("survey orbits.csv --label source --out first"+settings, 0, "keeps its first label")
	d.write("exported.csv", d.succeed("export first/summary.parquet"))
	d.contains(d.read("exported.csv"), ",'=1+1\n", ",007\n")
	d.succeed("survey exported.csv --out second" + settings)
	for _, folder := range []string{"first", "second"} {
		for _, name := range []string{"summary", "force"} {
			file, err := table.Open([]byte(d.read(folder + "/" + name + ".parquet")))
			d.check(err)
			got, err := file.Values(slices.IndexFunc(file.Columns, func(c table.Column) bool { return c.Name == "label" }))
			if err != nil || !slices.Equal(got.([]string), labels) {
				t.Errorf("%s of %s has the labels %q (%v)", name, folder, got, err)
			}
		}
	}
	page := d.read("first/report.html")
	if d.contains(page, "&lt;b&gt;x_{1}&lt;/b&gt;", "selfforce export summary.parquet | selfforce survey -"); strings.Count(page, "touch") != 1 {
		t.Error("a label stands outside the table of orbits")
	}

	d.write("s.toml", `orbits = [{p = 9, e = 0, label = "A"}, {p = 10, e = 0}]`)
	d.succeed("survey s.toml --out third" + settings)
	if got := rows(d, "third", schemas.Summary); got[0].Label != "A" || got[1].Label != "" {
		t.Errorf("the labels of the TOML file became %q and %q", got[0].Label, got[1].Label)
	}
}
