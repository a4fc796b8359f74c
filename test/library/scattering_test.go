package library_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/interp"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

// The errors that the reference states for a passage are short by up to a factor of 1.7. The
// fault is not ours: see TestValidateTheTailOnTheLegs and TestValidateTheEnergyOfAPassage.
const referenceMargin = 2

// checkPassage runs one reference passage of a charge, and holds it to the reference and to the balance.
func checkPassage(t *testing.T, field string, want reference.Row, tol float64) *schemas.SummaryRow {
	v, b := want["v"], want["b"]
	o, err := geodesic.NewScattering(v, b, 1e6*b)
	if err != nil {
		t.Fatal(err)
	}
	var times []float64
	var forces []reference.Row
	for _, row := range reference.LoadField(t, "scatter_force.csv", field) {
		if row["v"] == v && row["b"] == b {
			times, forces = append(times, row["leg"]*o.Outbound(row["r"]).T), append(forces, row)
		}
	}
	request := selfforce.Request{Field: field, Speed: v, Impact: b, Tol: tol}
	if times != nil {
		request.Times = &times
	}
	result := mustRun(t, request, selfforce.Options{})
	s := result.Summary
	if !s.Converged {
		t.Errorf("not converged: %v", result.Warnings)
	}
	reference.Near(t, "r_min", s.Passage.Periastron, want["r_min"], 1e-11)
	reference.Near(t, "angle", s.Passage.Angle, want["angle"], 1e-11)
	for i, row := range forces {
		for c, name := range components {
			got := result.Force[i]
			reference.Near(t, fmt.Sprintf("%s at t = %.0f", name, got.T), array(got.Force)[c], row[name], array(got.Err)[c]+referenceMargin*row[name+"_err"])
		}
	}

	// The reference stops its integrals at r = 1e5 b, and its errors leave out the rest. That
	// is up to 3e-6 of the angle and of J, which converge only as 1/r. So it is taken from ours.
	rest := beyond(t, result, 1e5*b)
	for name, x := range map[string][3]float64{
		"delta_angle_cons": {s.Scattering.Conservative, s.ScatteringErr.Conservative, rest.Conservative},
		"delta_angle_diss": {s.Scattering.Dissipative, s.ScatteringErr.Dissipative, rest.Dissipative},
		"E_lost":           {s.Scattering.ELost, s.ScatteringErr.ELost, 0},
		"J_lost":           {s.Scattering.JLost, s.ScatteringErr.JLost, rest.JLost},
	} {
		reference.Near(t, name, x[0]-x[2], want[name], x[1]+referenceMargin*want[name+"_err"])
	}
	// What it radiates equals what it loses, so it is no better than that.
	doubt, momentum := referenceMargin*want["E_lost_err"], want["J_inf"]+want["J_hor"]
	reference.Near(t, "E_inf", s.Radiated.EInfinity, want["E_inf"], s.RadiatedErr.EInfinity+doubt)
	reference.Near(t, "E_hor", s.Radiated.EHorizon, want["E_hor"], s.RadiatedErr.EHorizon+doubt)
	reference.Near(t, "J_inf", s.Radiated.JInfinity, want["J_inf"], s.RadiatedErr.JInfinity+3e-6*momentum)
	reference.Near(t, "J_hor", s.Radiated.JHorizon, want["J_hor"], s.RadiatedErr.JHorizon+3e-6*want["J_hor"])

	// The radiation is found at infinity and the force at the particle, so this tests the whole of both integrals.
	reference.Near(t, "balance of energy", s.BalanceE, 0, tol)
	reference.Near(t, "balance of angular momentum", s.BalanceJ, 0, tol)
	return s
}

// beyond is what the legs beyond the radius r add to the integrals. It falls as 1/r, so if r
// is beyond the mesh, it is scaled from a radius within it.
func beyond(t *testing.T, result *selfforce.Result, r float64) schemas.Scattering {
	rows, s := reference.Rows(t, result.Files, schemas.Deflection), result.Summary
	rest := func(of func(schemas.Scattering) float64) float64 {
		var legs [2]interp.FritschButland
		var x, y [2][]float64 // against 1/r on the way in, and −1/r on the way out
		for _, row := range rows {
			leg := int(math.Copysign(0.5, row.T) + 0.5)
			x[leg], y[leg] = append(x[leg], -math.Copysign(1/row.R, row.T)), append(y[leg], of(row.Scattering))
		}
		for leg := range legs {
			if err := legs[leg].Fit(x[leg], y[leg]); err != nil {
				t.Fatal(err)
			}
		}
		near := min(r, s.Passage.Far/2)
		return (of(s.Scattering) - legs[1].Predict(-1/near) + legs[0].Predict(1/near)) * near / r
	}
	return schemas.Scattering{
		Conservative: rest(func(x schemas.Scattering) float64 { return x.Conservative }),
		Dissipative:  rest(func(x schemas.Scattering) float64 { return x.Dissipative }),
		JLost:        rest(func(x schemas.Scattering) float64 { return x.JLost }),
	}
}

// checkGravityPassage holds the energy of single multipoles to the reference.
func checkGravityPassage(t *testing.T, want []reference.Row, tol float64) {
	lmax := int(want[len(want)-1]["l"])
	result := mustRun(t, selfforce.Request{Field: "gravity", Speed: want[0]["v"], Impact: want[0]["b"], Tol: tol, LMax: lmax}, selfforce.Options{})
	infinity, horizon := make([]float64, lmax+1), make([]float64, lmax+1)
	for _, row := range reference.Rows(t, result.Files, schemas.Fluxes) {
		infinity[row.L] += row.Radiated.EInfinity
		horizon[row.L] += row.Radiated.EHorizon
	}
	for _, row := range want {
		l := int(row["l"])
		reference.Near(t, fmt.Sprint("E_inf, ℓ = ", l), infinity[l], row["E_inf"], tol*infinity[2]/10+1e-8*row["E_inf"])
		reference.Near(t, fmt.Sprint("E_hor, ℓ = ", l), horizon[l], row["E_hor"], tol*horizon[2]+1e-8*row["E_hor"])
	}
}

// The other reference passages, and the default tolerance, are in TestValidateTheReferencePassages.
func TestAWidePassageMatchesTheReference(t *testing.T) {
	checkPassage(t, "scalar", reference.LoadField(t, "scatter.csv", "scalar")[2], 1e-7)
}

func TestAClosePassageMatchesTheReference(t *testing.T) {
	checkPassage(t, "em", reference.LoadField(t, "scatter.csv", "em")[0], 1e-4)
	checkGravityPassage(t, reference.Load(t, "scatter_gravity.csv")[:2], 1e-6)
}

// By the quadrupole formula, a slow passage of eccentricity e radiates
//
//	(2/15) [(96 + 292e² + 37e⁴) arccos(−1/e) + (602 + 673e²) √(e² − 1)/3]/J⁷.
//
// Relativity adds a share of a few times the square of the speed at periastron.
func TestSlowGravitationalScatteringGivesTheQuadrupoleFormula(t *testing.T) {
	const v, b = 0.01, 3e4
	s := mustRun(t, selfforce.Request{Field: "gravity", Speed: v, Impact: b, Tol: 1e-5}, selfforce.Options{}).Summary
	e2 := 1 + b*b*v*v*v*v
	want := 2 * ((96+292*e2+37*e2*e2)*math.Acos(-1/math.Sqrt(e2)) + (602+673*e2)*math.Sqrt(e2-1)/3) / (15 * math.Pow(b*v, 7))
	reference.Near(t, "E_inf, relative", s.Radiated.EInfinity/want, 1, 10*v*v)
}
