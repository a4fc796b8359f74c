package library_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

// The published values are the selftest's, and its package tests them.

// agrees wants a value within its own error bar plus the reference's, and its bar at most 1e-8 of size.
func agrees(t *testing.T, what string, got, err, want, wantErr, size float64) {
	t.Helper()
	reference.Near(t, what, got, want, err+wantErr)
	reference.Near(t, "the error of "+what, err, 0, 1e-8*math.Abs(size))
}

// fluxesAgree holds the reference to its 1e-9, and each bar to 1e-8 of the total flux.
func fluxesAgree(t *testing.T, s *schemas.SummaryRow, want reference.Row) {
	t.Helper()
	record := schemas.Summary.Record(*s)
	for _, kind := range []string{"flux_E", "flux_J"} {
		total := want[kind+"_inf"] + want[kind+"_hor"]
		for _, name := range []string{kind + "_inf", kind + "_hor"} {
			agrees(t, name, record[name].(float64), record[name+"_err"].(float64), want[name], 1e-9*math.Abs(want[name]), total)
		}
	}
}

func TestScalarReferenceOrbits(t *testing.T) {
	fluxes := reference.Load(t, "scalar_fluxes.csv")
	for k, want := range reference.Group(reference.Load(t, "scalar_force.csv"), "p", "e") {
		p, e := want[0]["p"], want[0]["e"]
		t.Run(fmt.Sprint(p, ",", e), func(t *testing.T) {
			result := mustRun(t, selfforce.Request{Field: "scalar", P: p, Ecc: e, Grid: "chi", Samples: len(want)}, selfforce.Options{})
			s := result.Summary
			if len(result.Force) != len(want) || len(result.Warnings) > 0 || fluxes[k]["p"] != p {
				t.Fatalf("%d rows and the warnings %v, for the fluxes of p = %v", len(result.Force), result.Warnings, fluxes[k]["p"])
			}
			short := 1.0
			if p == 7.2 {
				short = 1.25 // by so much the reference's estimate falls short here, as TestValidateTheScalarTail shows
			}
			for i, row := range result.Force {
				for c, name := range components {
					agrees(t, fmt.Sprint(name, " at sample ", i), array(row.Force)[c], array(row.Err)[c], want[i][name], short*want[i][name+"_err"], array(s.Peak)[c])
				}
				agrees(t, fmt.Sprint("Φ at sample ", i), row.Scalar.Phi, row.Scalar.PhiErr, want[i]["Phi"], want[i]["Phi_err"], s.PeakPhi)
			}
			fluxesAgree(t, s, fluxes[k])
			reference.Near(t, "balance of energy", s.BalanceE, 0, 1e-8)
			reference.Near(t, "balance of angular momentum", s.BalanceJ, 0, 1e-8)
		})
	}
}

func TestGravityReferenceOrbits(t *testing.T) {
	for _, want := range reference.Load(t, "gravity.csv") {
		t.Run(fmt.Sprint(want["p"], ",", want["e"]), func(t *testing.T) {
			result := mustRun(t, selfforce.Request{Field: "gravity", P: want["p"], Ecc: want["e"], Samples: 1}, selfforce.Options{})
			s := result.Summary
			agrees(t, "ΔU", s.DeltaU, s.DeltaUErr, want["delta_U"], want["delta_U_err"], s.DeltaU)
			fluxesAgree(t, s, want)
			if _, has := result.Files[schemas.Force.Name]; has || result.Force != nil || len(result.Warnings) > 0 {
				t.Errorf("gravity gives the files %v and the warnings %v", result.Files, result.Warnings)
			}
		})
	}
}

// On a circle the scalar F_r falls as 1/r⁵, and each of its modes only as 1/r².
func TestRoundingOnAWideScalarCircleIsReported(t *testing.T) {
	result := mustRun(t, selfforce.Request{Field: "scalar", P: 1000}, selfforce.Options{})
	s := result.Summary
	if s.Converged || !(s.PeakErr.R > 1e-8*s.Peak.R) || len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "rounding") {
		t.Errorf("F_r = %v ± %v, converged = %v, warnings %q", s.Peak.R, s.PeakErr.R, s.Converged, result.Warnings)
	}
	finer := mustRun(t, selfforce.Request{Field: "scalar", P: 1000, Tol: 1e-12, LMax: int(s.LMax) + 3}, selfforce.Options{}).Summary
	reference.Near(t, "F_r", s.Peak.R, finer.Peak.R, s.PeakErr.R+finer.PeakErr.R)
}

// The leading amplitudes are those of the mass and current quadrupoles, with φ = Ω times the retarded time.
func TestTheStrainOfAWideCircle(t *testing.T) {
	const r = 1e4
	omega, root := math.Pow(r, -1.5), math.Sqrt(math.Pi/5)
	leading := map[schemas.Mode]complex128{{L: 2, M: 2}: complex(-8*root/r, 0), {L: 2, M: 1}: complex(0, 8*root*omega/3)}
	for _, row := range reference.Rows(t, mustRun(t, selfforce.Request{Field: "gravity", P: r}, selfforce.Options{}).Files, schemas.Waveform) {
		if amplitude, known := leading[row.Mode]; known {
			want := amplitude * cmplx.Rect(1, -float64(row.M)*omega*row.RetardedTime)
			reference.NearComplex(t, fmt.Sprint("h of ", row.Mode), row.H/want, 1, 4/r)
			delete(leading, row.Mode)
		}
	}
	if len(leading) > 0 {
		t.Errorf("the waveform lacks %v", leading)
	}
}

func TestEveryTableNamesItsFieldAndHasItsUnits(t *testing.T) {
	charge := regexp.MustCompile(`\bq\b`)
	for field, fluxUnit := range map[string]string{"em": "q^2/M^2", "scalar": "q^2/M^2", "gravity": "mu^2/M^2"} {
		for _, request := range []selfforce.Request{{P: 12, Ecc: 0.1}, {Speed: 0.5, Impact: 40}} {
			request.Field, request.Tol, request.LMax, request.Samples = field, 0.1, 2, 3
			result := mustRun(t, request, selfforce.Options{})
			units := map[string]string{}
			for name, path := range result.Files {
				data, err := os.ReadFile(path)
				if err != nil {
					t.Fatal(err)
				}
				file, err := table.Open(data)
				if err != nil || file.Field != field {
					t.Fatalf("%+v: %s is of %+v: %v", request, name, file, err)
				}
				for _, c := range file.Columns {
					if units[name+"."+c.Name] = c.Unit; field == "gravity" && charge.MatchString(c.Unit) {
						t.Errorf("%+v: %s.%s has the unit %s", request, name, c.Name, c.Unit)
					}
				}
			}
			_, hasPhi := units["force.Phi"]
			_, hasStrain := units["waveform.h_re"]
			if result.Summary.Field != field || hasPhi != (field == "scalar") || hasStrain != (field == "gravity") ||
				request.P != 0 && (units["fluxes.flux_E_inf"] != fluxUnit || units["summary.flux_E_inf"] != fluxUnit) {
				t.Errorf("%+v: the field %q, and the units %v", request, result.Summary.Field, units)
			}
		}
	}
}
