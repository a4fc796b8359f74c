package gridrun

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

var methods = []Method{Faraday, Lorenz}

func newOrbit(t testing.TB, p, e float64) *geodesic.Orbit {
	o, err := geodesic.New(p, e)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func solve(t testing.TB, r Run, modes ...multipole.Mode) [][]diamond.Sample {
	t.Helper()
	records, err := r.Evolve(t.Context(), modes, nil)
	if err != nil {
		t.Fatal(err)
	}
	samples, err := r.Method.Extract(r.Orbit, records, r.Times)
	if err != nil {
		t.Fatal(err)
	}
	return samples
}

// A known mode is one of the reference values, co-rotating and just inside.
type known struct {
	orbit *geodesic.Orbit
	mode  multipole.Mode
	times []float64
	field []multipole.Field
}

func knownModes(t testing.TB) []known {
	var all []known
	for _, rows := range reference.Group(reference.Load(t, "master_field.csv"), "p", "e", "l", "m") {
		k := known{orbit: newOrbit(t, rows[0]["p"], rows[0]["e"]), mode: multipole.Mode{L: int(rows[0]["l"]), M: int(rows[0]["m"])}}
		for _, row := range rows {
			var at path.Point
			if !k.orbit.Circular() {
				at = k.orbit.AtChi(row["chi"])
				at.T = math.Remainder(at.T, k.orbit.Period)
			}
			field := multipole.Field{U: row.Complex("u"), Ut: row.Complex("u_t"), Us: row.Complex("u_rstar")}
			k.times, k.field = append(k.times, at.T), append(k.field, field.Times(cmplx.Rect(1, float64(k.mode.M)*at.Phi)))
		}
		all = append(all, k)
	}
	return all
}

func norm(f multipole.Field) float64 { return cmplx.Abs(f.U) + cmplx.Abs(f.Ut) + cmplx.Abs(f.Us) }

// distance is the mean distance between two histories, as a share of the second.
func distance(got, want []multipole.Field) float64 {
	var off, size float64
	for i := range want {
		off, size = off+norm(got[i].Plus(want[i].Times(-1))), size+norm(want[i])
	}
	return off / size
}

func inside(samples []diamond.Sample) []multipole.Field {
	fields := make([]multipole.Field, len(samples))
	for i, s := range samples {
		fields[i] = s.Inside.Field
	}
	return fields
}

// Every reference mode is met, and the distance from the Check bounds the error,
// burst included, without hiding the digits that there are.
func TestTheCheckBoundsTheError(t *testing.T) {
	for _, k := range knownModes(t) {
		for _, method := range methods {
			if method == Lorenz && !k.mode.Even() {
				continue
			}
			r := Run{Method: method, Orbit: k.orbit, Times: k.times, Step: 1.0 / 16}
			got := inside(solve(t, r, k.mode)[0])
			off, bound := distance(got, k.field), distance(inside(solve(t, r.Check(), k.mode)[0]), got)
			if !(off < bound && bound < 0.02) {
				t.Errorf("%s, p = %v, mode %v: error %.2g, bound %.2g", method, k.orbit.P, k.mode, off, bound)
			}
		}
	}
}

// measureOrder fits the order of convergence to the reference values of a mode on (7, 0.3).
func measureOrder(t *testing.T, method Method, mode multipole.Mode, steps ...float64) float64 {
	for _, k := range knownModes(t) {
		if k.orbit.P == 7 && k.mode == mode {
			r := Run{Method: method, Orbit: k.orbit, Times: k.times}
			errors := make([]float64, len(steps))
			for i, h := range steps {
				r.Step = h
				r.Lead = r.ModeLead(mode)
				errors[i] = distance(inside(solve(t, r, mode)[0]), k.field)
			}
			order := Order(steps, errors)
			t.Logf("%s, mode %v: errors %.2g, order %.2f", method, mode, errors, order)
			return order
		}
	}
	return math.NaN()
}

func TestOrderOfConvergence(t *testing.T) {
	steps := []float64{1.0 / 16, 1.0 / 24, 1.0 / 32}
	reference.Near(t, "faraday, even", measureOrder(t, Faraday, multipole.Mode{L: 6, M: 4}, steps...), 2, 0.3)
	reference.Near(t, "lorenz, even", measureOrder(t, Lorenz, multipole.Mode{L: 6, M: 4}, steps...), 2, 0.3)
	reference.Near(t, "odd", measureOrder(t, Faraday, multipole.Mode{L: 6, M: 3}, steps...), 4, 0.5)
}

func TestJumpsAndConstraints(t *testing.T) {
	o := newOrbit(t, 7.2, 0.5)
	for _, method := range methods {
		r := Run{Method: method, Orbit: o, Times: []float64{-150, -77.7, 0, 120}, Step: 1.0 / 32}
		for m, samples := range solve(t, r, Modes(3)...) {
			for i, s := range samples {
				what := fmt.Sprintf("%s, m = %d, t = %v: ", method, m, r.Times[i])
				jump := em.Jump(multipole.Mode{L: 3, M: m}, o.AtTime(r.Times[i]).State)
				size := norm(jump)
				reference.Near(t, what+"measured jump", norm(s.Jump.Plus(jump.Times(-1))), 0, 2e-3*size)
				reference.Near(t, what+"outside less inside", norm(s.Outside.Plus(s.Inside.Plus(jump).Times(-1))), 0, 1e-4*size)
				for _, z := range []complex128{s.Inside.ZChi, s.Inside.ZXi, s.Inside.ZGauge, s.Outside.ZChi, s.Outside.ZXi} {
					reference.NearComplex(t, what+"constraint", z, 0, 2e-5*size)
				}
			}
		}
	}
}

// The advanced field at t is the retarded field at −t, reflected in t and φ. The
// times are not symmetric, so that the two grids are not mirror images.
func TestBackwardEvolutionIsTheReflection(t *testing.T) {
	o := newOrbit(t, 7.2, 0.5)
	for _, method := range methods {
		backward := Run{Method: method, Orbit: o, Times: []float64{-90, 10, 130}, Step: 1.0 / 24, Advanced: true}
		forward := Run{Method: method, Orbit: o, Times: []float64{90, -10, -130, -141.3}, Step: 1.0 / 24}
		retarded := solve(t, forward, Modes(2)...)
		for m, advanced := range solve(t, backward, Modes(2)...) {
			var want []multipole.Field
			for _, f := range inside(retarded[m])[:3] {
				want = append(want, multipole.Field{U: cmplx.Conj(f.U), Ut: -cmplx.Conj(f.Ut), Us: cmplx.Conj(f.Us)})
			}
			reference.Near(t, fmt.Sprintf("%s, m = %d", method, m), distance(inside(advanced), want), 0, 2e-4)
		}
	}
}

// Neither its neighbours in a batch nor the kernel may change a mode.
func TestModesAreIndependentOfLanesAndKernels(t *testing.T) {
	for _, method := range methods {
		r := Run{Method: method, Orbit: newOrbit(t, 7, 0.3), Times: []float64{0, 30}, Step: 0.125, Lead: 40}
		together := solve(t, r, Modes(10)...)
		for _, level := range simd.Supported() {
			t.Run(fmt.Sprint(method, "/", level), func(t *testing.T) {
				t.Setenv(simd.Env, level.String())
				for m, mode := range Modes(10) {
					reference.Near(t, fmt.Sprint(mode), distance(inside(solve(t, r, mode)[0]), inside(together[m])), 0, 1e-11)
				}
			})
		}
	}
}

// After 2000 M the field must repeat itself, even at the coarsest step of a Check.
func TestLorenzIsStable(t *testing.T) {
	o := newOrbit(t, 7, 0.3)
	for _, mode := range []multipole.Mode{{L: 1, M: 1}, {L: 2, M: 0}, {L: 10, M: 10}} {
		r := Run{Method: Lorenz, Orbit: o, Times: []float64{0, math.Ceil(2000/o.Period) * o.Period}, Step: 2 * MaxStep(mode.L), Lead: 300}
		samples := solve(t, r, mode)[0]
		reference.Near(t, fmt.Sprint(mode), distance(inside(samples[1:]), inside(samples[:1])), 0, 0.03)
		reference.NearComplex(t, "gauge violation", samples[1].Inside.ZGauge, 0, 0.01*norm(samples[1].Inside.Field))
	}
}

func TestValidate(t *testing.T) {
	nan := math.NaN()
	for want, change := range map[string]func(*Run){
		"":             func(*Run) {},
		"unknown":      func(r *Run) { r.Method = "lightcone" },
		"positive":     func(r *Run) { r.Step = nan },
		"give 1/8 or":  func(r *Run) { r.Step = 0.25 },
		"finite times": func(r *Run) { r.Times = []float64{0, math.Inf(1)} },
		"slice":        func(r *Run) { r.Slice = &nan },
	} {
		r := Run{Method: Faraday, Orbit: newOrbit(t, 7, 0), Times: []float64{0}, Step: 0.125}
		change(&r)
		if err := r.Validate(16); (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("error %v, want one that says %q", err, want)
		}
	}
}

func TestProgressAddsUpToTheCost(t *testing.T) {
	r := Run{Method: Faraday, Orbit: newOrbit(t, 7, 0.3), Times: []float64{-50, 50}, Step: 1.0 / 16}
	var done float64
	if _, err := r.Evolve(t.Context(), Modes(9), func(seconds float64) { done += seconds }); err != nil {
		t.Fatal(err)
	}
	reference.Near(t, "progress", done/r.Cost(Modes(9)).Seconds, 1, 0.02)
}

func TestDefaultStepFillsTheBudget(t *testing.T) {
	for _, r := range []Run{
		{Method: Faraday, Orbit: newOrbit(t, 7.2, 0.5), Times: []float64{-200, 200}},
		{Method: Lorenz, Orbit: newOrbit(t, 10, 0), Times: []float64{0}, Refine: true},
	} {
		r.Step = r.DefaultStep(DefaultLMax + 1)
		seconds := r.secondsUpTo(DefaultLMax + 1)
		if !(budget/3 < seconds && seconds <= budget) || r.DefaultStep(5) != r.Step || r.DefaultStep(20) != r.Step {
			t.Errorf("%s: step %v takes %.0f s; ℓ ≤ 5 and 20 get %v and %v", r.Method, r.Step, seconds, r.DefaultStep(5), r.DefaultStep(20))
		}
	}
}
