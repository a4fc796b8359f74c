package library_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

var components = [3]string{"F_t", "F_r", "F_phi"}

func array(v schemas.Vector) [3]float64 { return [3]float64{v.T, v.R, v.Phi} }

func mustRun(t testing.TB, request selfforce.Request, options selfforce.Options) *selfforce.Result {
	t.Helper()
	if options.Cache == "" {
		options.Cache = t.TempDir()
	}
	result, err := selfforce.Run(t.Context(), request, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func peaks(rows []schemas.ForceRow) (peak [3]float64) {
	for _, row := range rows {
		for c, f := range array(row.Force) {
			peak[c] = max(peak[c], math.Abs(f))
		}
	}
	return peak
}

// TestReferenceOrbits runs each reference orbit with the default settings.
func TestReferenceOrbits(t *testing.T) {
	constants := map[[2]float64]reference.Row{}
	for _, row := range reference.Load(t, "orbits.csv") {
		constants[[2]float64{row["p"], row["e"]}] = row
	}
	for _, want := range reference.Group(reference.Load(t, "force.csv"), "p", "e") {
		p, e := want[0]["p"], want[0]["e"]
		t.Run(fmt.Sprint(p, ",", e), func(t *testing.T) {
			result := mustRun(t, selfforce.Request{P: p, Ecc: e, Grid: "chi", Samples: 16}, selfforce.Options{})
			checkForce(t, result.Force, want)
			checkFluxes(t, result.Summary, constants[[2]float64{p, e}])
			checkOrthogonality(t, result)
			if !result.Summary.Converged || len(result.Warnings) > 0 {
				t.Errorf("not converged: %v", result.Warnings)
			}
		})
	}
}

func checkForce(t *testing.T, got []schemas.ForceRow, want []reference.Row) {
	if len(got) != len(want) {
		t.Fatalf("%d rows, want %d", len(got), len(want))
	}
	peak := peaks(got)
	for i, row := range got {
		reference.Near(t, "χ", row.Chi, want[i]["chi"], 1e-14)
		for c, name := range components {
			if row.P == 780 && i == 0 && name == "F_phi" {
				// Here the reference is off by 1.03 times its estimate of its own error, as
				// TestValidateTheFarOrbitInTheFrequencyDomain shows. Only the first bound can hold.
				reference.Near(t, "F_phi at periastron", row.Force.Phi, want[i][name], 1e-8*peak[c]+want[i][name+"_err"])
				continue
			}
			allowed := min(1e-8*peak[c], array(row.Err)[c]) + want[i][name+"_err"]
			reference.Near(t, fmt.Sprint(name, " at sample ", i), array(row.Force)[c], want[i][name], allowed)
		}
	}
}

func checkFluxes(t *testing.T, s *schemas.SummaryRow, want reference.Row) {
	for name, got := range map[string]float64{
		"flux_E_inf": s.Flux.EInfinity, "flux_E_hor": s.Flux.EHorizon, "flux_J_inf": s.Flux.JInfinity, "flux_J_hor": s.Flux.JHorizon,
	} {
		if s.P == 780 && name == "flux_E_hor" {
			want[name] = 1.853523968e-20 // from that test too: the reference is 1.4e-7 too high
		}
		reference.Near(t, name+", relative", got/want[name], 1, 1e-8)
	}
	reference.Near(t, "balance of energy", s.BalanceE, 0, 1e-8)
	reference.Near(t, "balance of angular momentum", s.BalanceJ, 0, 1e-8)
}

// checkOrthogonality tests F·u = 0, for every kind of force.
func checkOrthogonality(t *testing.T, result *selfforce.Result) {
	o, err := geodesic.New(result.Request.P, result.Request.Ecc)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range result.Force {
		at := o.State(row.Chi)
		for _, f := range []schemas.Vector{row.Force, row.Advanced, row.Conservative, row.Dissipative} {
			reference.Near(t, "F·u", f.T*at.E/at.F()+f.R*at.RDot+f.Phi*at.J/(at.R*at.R), 0, 1e-13*peaks(result.Force)[0])
		}
	}
}

func TestModes(t *testing.T) {
	const lmax = 30
	result := mustRun(t, selfforce.Request{P: 7.2, Ecc: 0.5, Grid: "chi", Samples: 16, LMax: lmax, Tol: 1e-9}, selfforce.Options{})
	modes := reference.Rows(t, result.Files, schemas.Modes)

	t.Run("match the reference", func(t *testing.T) {
		for _, want := range reference.Load(t, "tetrad_modes.csv") {
			if want["p"] != 7.2 || want["e"] != 0.5 {
				t.Fatal("the reference has another orbit")
			}
			got := modes[int(math.Round(want["chi"]*8/math.Pi))*(lmax+1)+int(want["l"])].Outside
			reference.NearComplex(t, fmt.Sprint("P, ℓ = ", want["l"]), got.P, want.Complex("P"), 2e-11)
			reference.Near(t, fmt.Sprint("Q, ℓ = ", want["l"]), got.Q, want["Q"], 2e-11)
		}
	})
	t.Run("fall as the fourth power", func(t *testing.T) {
		for _, sample := range []int{0, 2, 13} {
			lo, hi := modes[sample*(lmax+1)+lmax-4].LessD, modes[sample*(lmax+1)+lmax].LessD
			span := math.Log((lmax + 0.5) / (lmax - 3.5))
			reference.Near(t, "slope of Re P", math.Log(real(hi.P)/real(lo.P))/span, -4, 0.2)
			reference.Near(t, "slope of Q", math.Log(hi.Q/lo.Q)/span, -4, 0.2)
		}
	})
}

// TestOtherSettingsLieWithinTheirErrors compares cruder settings, and the
// fitted tail, with a fine run on an orbit that the reference does not have.
func TestOtherSettingsLieWithinTheirErrors(t *testing.T) {
	options := selfforce.Options{Cache: t.TempDir()}
	base := selfforce.Request{P: 9.3, Ecc: 0.42, Samples: 24, Tol: 1e-10}
	fine := mustRun(t, base, options)
	for _, change := range []func(*selfforce.Request){
		func(r *selfforce.Request) { r.Tol = 1e-2 },
		func(r *selfforce.Request) { r.Tol = 1e-4 },
		func(r *selfforce.Request) { r.Tol = 1e-7 },
		func(r *selfforce.Request) { r.LMax = 2 },
		func(r *selfforce.Request) { r.LMax = 6 },
		func(r *selfforce.Request) { r.LMax, r.FitTerms = 15, 1 },
		func(r *selfforce.Request) { r.LMax, r.FitTerms = 20, 4 },
	} {
		request := base
		change(&request)
		crude := mustRun(t, request, options)
		for i, row := range crude.Force {
			for c, name := range components {
				reference.Near(t, fmt.Sprintf("%+v: %s at sample %d", request, name, i), array(row.Force)[c], array(fine.Force[i].Force)[c], array(row.Err)[c])
			}
		}
		if meets := request.LMax == 0; crude.Summary.Converged != meets || (len(crude.Warnings) == 0) != meets {
			t.Errorf("%+v: converged = %v, warnings %v", request, crude.Summary.Converged, crude.Warnings)
		}
	}
}

// On a wide orbit, two coarse resolutions that both miss the wave zone agree by chance.
func TestErrorBarsHoldOnWideCircles(t *testing.T) {
	for _, c := range []struct{ p, tol float64 }{{143, 1e-5}, {540, 1e-7}, {2034, 1e-2}, {3706, 1e-2}} {
		fine := mustRun(t, selfforce.Request{P: c.p, Tol: 1e-10}, selfforce.Options{}).Force[0]
		crude := mustRun(t, selfforce.Request{P: c.p, Tol: c.tol}, selfforce.Options{}).Force[0]
		for i, name := range components {
			reference.Near(t, fmt.Sprintf("%+v: %s", c, name), array(crude.Force)[i], array(fine.Force)[i], array(crude.Err)[i])
		}
	}
}

func TestTheCircleIsTheLimitOfSmallEccentricity(t *testing.T) {
	circle := mustRun(t, selfforce.Request{P: 10}, selfforce.Options{}).Force
	for _, row := range mustRun(t, selfforce.Request{P: 10, Ecc: 1e-9, Samples: 4}, selfforce.Options{}).Force {
		for c, name := range components {
			reference.Near(t, name, array(row.Force)[c]/array(circle[0].Force)[c], 1, 2e-8)
		}
	}
	if c := circle[0]; len(circle) != 1 || c.Conservative != (schemas.Vector{R: c.Force.R}) {
		t.Errorf("a circle gives %d rows and the conservative force %v", len(circle), c.Conservative)
	}
	reference.Near(t, "ΔΩ/Ω", circle[0].ShiftOmega, -10*7*circle[0].Force.R/2, 1e-16)
	reference.Near(t, "ΔE/E", circle[0].ShiftE, -10*circle[0].Force.R/2, 1e-16)
}
