package library_test

import (
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// passage is a scattering orbit that takes a tenth of a second.
var passage = selfforce.Request{Field: "scalar", Speed: 0.2, Impact: 100, Tol: 1e-3, Samples: 9}

func wanting(r selfforce.Request, want string) selfforce.Request {
	r.Want = want
	return r
}

func TestFluxesAloneAgreeWithTheReference(t *testing.T) {
	for field, file := range map[string]string{"scalar": "scalar_fluxes.csv", "gravity": "gravity.csv"} {
		for _, want := range reference.Load(t, file) {
			if want["e"] > 0.5 {
				continue
			}
			request := selfforce.Request{Field: field, Want: "fluxes", Method: "lightcone", P: want["p"], Ecc: want["e"]}
			s := mustRun(t, request, selfforce.Options{}).Summary
			fluxesAgree(t, s, want)
			energy := (s.FluxErr.EInfinity + s.FluxErr.EHorizon) / (s.Flux.EInfinity + s.Flux.EHorizon)
			momentum := (s.FluxErr.JInfinity + s.FluxErr.JHorizon) / (s.Flux.JInfinity + s.Flux.JHorizon)
			reference.Near(t, "the error, over that of the totals", s.Error/max(energy, momentum), 1, 1e-9)
		}
	}
}

func TestAWantChoosesTheStagesTablesAndColumns(t *testing.T) {
	mass, charge := quick, quick
	mass.Field, charge.Method = "gravity", "lightcone"
	for _, c := range []struct {
		request                         selfforce.Request
		idle, tables, lacking, sections string
	}{
		{wanting(charge, "fluxes"), "expand extract couple regularize split", "fluxes", "force modes waveform peak_F_r balance_E", "radiation"},
		{wanting(charge, "force"), "", "force modes retardation", "waveform", "force"},
		{wanting(mass, "redshift"), "split", "redshift", "waveform", "redshift"},
		{wanting(passage, "fluxes"), "expand extract regularize", "fluxes", "deflection delta_angle_cons E_lost", "radiation"},
		{wanting(passage, "angle"), "", "deflection", "force point_force peak_F_r peak_Phi", "angle"},
	} {
		t.Run(c.request.Field+" "+c.request.Want, func(t *testing.T) {
			out := t.TempDir()
			result := mustRun(t, c.request, selfforce.Options{Out: out})
			s, columns := result.Summary, rows.SummaryRecord(*result.Summary)
			if !s.Converged || s.Want != c.request.Want || !(s.Error > 0) {
				t.Errorf("the summary is %+v", s)
			}
			for stage := range strings.FieldsSeq(c.idle) {
				if result.Computed[stage] != 0 {
					t.Errorf("the stage %s ran", stage)
				}
			}
			for table := range strings.FieldsSeq(c.tables) {
				if result.Files[table] == "" {
					t.Errorf("there is no table %s", table)
				}
			}
			for name := range strings.FieldsSeq(c.lacking) {
				if _, has := columns[name]; has || result.Files[name] != "" {
					t.Errorf("there is a %s", name)
				}
			}
			page, err := os.ReadFile(filepath.Join(out, "report.html"))
			if text := string(page); err != nil || !strings.Contains(text, `id="`+c.sections+`"`) || !strings.Contains(text, "--want "+s.Want) || regexp.MustCompile(`\bNaN\b`).MatchString(text) {
				t.Errorf("the report lacks its section or its command, or has a NaN (%v)", err)
			}
			opened, err := selfforce.Open(out)
			if err != nil || opened.Request != result.Request || !reflect.DeepEqual(rows.SummaryRecord(*opened.Summary), columns) {
				t.Errorf("opened %+v, %v", opened, err)
			}
		})
	}
}

func TestAWholeRunServesALesserWant(t *testing.T) {
	mass, scalar := quick, quick
	mass.Field, scalar.Field = "gravity", "scalar"
	scalar.Samples = 0
	for i, usual := range []selfforce.Request{quick, mass, scalar, passage} {
		options := selfforce.Options{Cache: t.TempDir()}
		whole := mustRun(t, usual, options).Summary
		for want := range strings.SplitSeq(whole.Met, ",") {
			what, request := fmt.Sprint("run ", i, ", ", want), wanting(usual, want)
			pending, _, err := selfforce.DryRun(request, options)
			result := mustRun(t, request, options)
			solves := slices.ContainsFunc(pending, func(p selfforce.Pending) bool { return p.Stage == "evolve" })
			if err != nil || solves || result.Computed["evolve"] != 0 || result.Cached["evolve"] == 0 || !result.Summary.Converged {
				t.Errorf("%s: would run %v (%v), and computed %v", what, pending, err, result.Computed)
			}
			if s := result.Summary; fmt.Sprint(s.Flux, s.Radiated) != fmt.Sprint(whole.Flux, whole.Radiated) {
				t.Errorf("%s: the fluxes are not those of the whole run", what)
			}
			wantComputed(t, mustRun(t, request, options), map[string]int{})
		}
		if !strings.Contains(whole.Met, "fluxes") {
			t.Errorf("run %d met only %q", i, whole.Met)
		}
	}
}

func TestAFinishedWantKeepsItsResultAfterAWholeRun(t *testing.T) {
	options, request := selfforce.Options{Cache: t.TempDir()}, wanting(passage, "fluxes")
	first := mustRun(t, request, options)
	mustRun(t, passage, options)
	again := mustRun(t, request, options)
	if wantComputed(t, again, map[string]int{}); !maps.Equal(first.Files, again.Files) {
		t.Errorf("the files were %v, and are %v", first.Files, again.Files)
	}
}

// Rounding limits the force on a wide scalar circle, but not its fluxes.
func TestTheWarningNamesTheWantThatWouldDo(t *testing.T) {
	request := selfforce.Request{Field: "scalar", P: 1000}
	whole := mustRun(t, request, selfforce.Options{})
	if whole.Summary.Converged || len(whole.Warnings) != 1 || !strings.Contains(whole.Warnings[0], "--want fluxes") {
		t.Errorf("the warnings are %v", whole.Warnings)
	}
	if result := mustRun(t, wanting(request, "fluxes"), selfforce.Options{}); !result.Summary.Converged || result.Warnings != nil {
		t.Errorf("the warnings are %v", result.Warnings)
	}
	request.LMax, request.P = 3, 10
	if result := mustRun(t, wanting(request, "fluxes"), selfforce.Options{}); result.Summary.Converged || strings.Contains(result.Warnings[0], "--want") {
		t.Errorf("with too few multipoles, the warnings are %v", result.Warnings)
	}
}

// The legs of a slow passage are still bent far out, and the radiated J rests on them.
func TestTheFluxesOfASlowPassageConverge(t *testing.T) {
	result := mustRun(t, selfforce.Request{Field: "scalar", Want: "fluxes", Speed: 0.03, Impact: 300, Tol: 1e-5}, selfforce.Options{})
	if !result.Summary.Converged {
		t.Error(result.Warnings)
	}
}

func TestAnglesAloneAreHeldToTheTolerance(t *testing.T) {
	result := mustRun(t, wanting(passage, "angle"), selfforce.Options{})
	s := result.Summary
	x, err := s.Scattering, s.ScatteringErr
	reference.Near(t, "the error", s.Error, max(err.Conservative/math.Abs(x.Conservative), err.Dissipative/math.Abs(x.Dissipative)), 0)
	_, refused := result.AtTime(0)
	wantRefusal(t, refused, "Want")
}

func TestAWantThatIsLackingIsRefused(t *testing.T) {
	for words, request := range map[string]selfforce.Request{
		"depends on the gauge":        {P: 10, Field: "gravity", Want: "fluxes,force"},
		"has no redshift":             {P: 10, Want: "redshift"},
		"mean over a period":          {Speed: 0.2, Impact: 100, Field: "gravity", Want: "redshift"},
		"has no scattering angle":     {P: 10, Ecc: 0.1, Want: "angle"},
		"has periods":                 {Speed: 0.2, Impact: 100, Want: "precession"},
		"is for a scattering orbit":   {P: 10, Want: "action"},
		"does not give the potential": {P: 10, Method: "lorenz", Want: "precession"},
		"does not reach infinity":     {P: 10, Method: "faraday", Want: "fluxes"},
		`no result "flux" to want`:    {P: 10, Want: "force,flux"},
		`no result "," to want`:       {P: 10, Want: ","},
	} {
		store := filepath.Join(t.TempDir(), "store")
		_, err := selfforce.Run(t.Context(), request, selfforce.Options{Cache: store})
		wantRefusal(t, err, words)
		if _, err := os.Stat(store); err == nil {
			t.Errorf("%+v made a store", request)
		}
	}
}

func TestASurveyHasTheWantsOfItsSettings(t *testing.T) {
	out := t.TempDir()
	request := selfforce.SurveyRequest{Orbits: []selfforce.Orbit{{P: 10}, {P: 9, Ecc: 0.2}}, Settings: selfforce.Request{Want: " Fluxes, fluxes", Tol: 1e-4}}
	if _, err := selfforce.Survey(t.Context(), request, selfforce.Options{Cache: t.TempDir(), Out: out}); err != nil {
		t.Fatal(err)
	}
	summary := reference.Rows(t, map[string]string{"summary": filepath.Join(out, "summary.parquet")}, schemas.Summary)
	if len(summary) != 2 || summary[1].Want != "fluxes" || !summary[1].Converged || !(summary[1].Flux.EInfinity > 0) {
		t.Errorf("the summary is %+v", summary)
	}
	page, err := os.ReadFile(filepath.Join(out, "report.html"))
	if _, errForce := os.Stat(filepath.Join(out, "force.parquet")); err != nil || errForce == nil || strings.Contains(string(page), "peak") {
		t.Errorf("the survey has a force, or no page (%v)", err)
	}
}
