// Package plan turns a request for a self-force into a graph of tasks.
package plan

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/stages"
)

// Request is the public request, with the methods that only this module may use.
type Request request.Request

// The defaults of a request.
const (
	Lightcone      = "lightcone"
	DefaultTol     = 1e-8
	DefaultSamples = 128
	// A scattering orbit has two legs to cover, and an odd number puts a sample at periastron.
	scatteringSamples = 257
)

// The limits of a request. They are far beyond real use, and keep a slip of
// the hand from filling the disk.
const (
	MinTol     = 1e-14
	MaxTol     = 0.1
	MinLMax    = 2
	MaxLMax    = 400
	MaxSamples = 20000
	MaxTime    = 1e12 // of a window's ends
	// MaxValues bounds samples × modes, of which each takes about 200 bytes of store.
	MaxValues = 20e6
)

// withDefaults fills in what does not depend on the method.
func (r Request) withDefaults() Request {
	r.Method = cmp.Or(r.Method, Lightcone)
	r.Field = strings.ToLower(cmp.Or(r.Field, catalog.Names()[0]))
	if r.Times == nil {
		samples, grid := r.defaultSampling()
		r.Samples, r.Grid = cmp.Or(r.Samples, samples), cmp.Or(r.Grid, grid)
	}
	return r
}

func (r Request) defaultSampling() (samples int, grid string) { return r.kind().samples, r.kind().grid }

// checkSampling checks where the samples are asked for.
func (r Request) checkSampling() error {
	outOfRange := func(t float64) bool { return !(math.Abs(t) <= MaxTime) }
	grids := append([]string{r.kind().grid}, r.kind().others...)
	switch {
	case r.Times != nil && (r.Samples != 0 || r.Grid != "" || r.Window != nil):
		return refusal.Errorf("--times gives the samples itself: drop --samples, --grid and --window")
	case r.Times != nil && (len(*r.Times) < 1 || len(*r.Times) > MaxSamples):
		return refusal.Errorf("%d times are out of range: give 1 to %d; for more, evaluate the solution of one run", len(*r.Times), MaxSamples)
	case r.Times != nil:
		if i := slices.IndexFunc(*r.Times, outOfRange); i >= 0 {
			return refusal.Errorf("the time %v is out of range: give times within ±%g", (*r.Times)[i], MaxTime)
		}
	case r.Samples < 1 || r.Samples > MaxSamples:
		return refusal.Errorf("samples = %d is out of range: give 1 ≤ samples ≤ %d", r.Samples, MaxSamples)
	case !slices.Contains(grids, r.Grid):
		return refusal.Errorf("there is no grid %q for this orbit: use %s or %s", r.Grid, strings.Join(grids[:len(grids)-1], ", "), grids[len(grids)-1])
	case r.Window != nil && (r.Window[0] >= r.Window[1] || slices.ContainsFunc(r.Window[:], outOfRange)):
		return refusal.Errorf("the window %v:%v is not a span of time: give T0:T1 with T0 < T1, both within ±%g", r.Window[0], r.Window[1], MaxTime)
	}
	return nil
}

// checkSettings checks what does not depend on the orbit.
func (r Request) checkSettings() error {
	names := stageNames()
	switch {
	case methods[r.Method] == nil:
		return refusal.Errorf("there is no method %q: use %s", r.Method, strings.Join(Methods(), ", "))
	case r.onGrid() && r.Field != em.Field.Traits().Name:
		return refusal.Errorf("the method %s is only for the electric field: drop --method, or --field %s", r.Method, r.Field)
	case r.onGrid() && !r.kind().paper:
		return refusal.Errorf("the method %s is only for bound orbits: drop --method", r.Method)
	case r.Tol != 0 && !(r.Tol >= MinTol && r.Tol <= MaxTol):
		return refusal.Errorf("tol = %v is out of range: give %g ≤ tol ≤ %g", r.Tol, MinTol, MaxTol)
	case r.LMax != 0 && (r.LMax < MinLMax || r.LMax > MaxLMax):
		return refusal.Errorf("lmax = %d is out of range: give %d ≤ lmax ≤ %d", r.LMax, MinLMax, MaxLMax)
	case r.Advanced != "" && r.Advanced != Reflect && r.Advanced != Evolve:
		return refusal.Errorf("there is no way %q to find the advanced force: use %s or %s", r.Advanced, Reflect, Evolve)
	case r.Slice != nil && !(math.Abs(*r.Slice) <= MaxTime):
		return refusal.Errorf("the slice at t = %v is out of range: give a time within ±%g", *r.Slice, MaxTime)
	case !r.onGrid() && (r.Refine || r.Advanced == Evolve || r.Slice != nil):
		return refusal.Errorf("--refine, --advanced evolve and --slice are for the paper's methods: drop them, or give --method faraday or lorenz")
	case r.FitTerms != 0 && r.kind().name != "":
		return refusal.Errorf("--fit-terms fits the tail of the force, and %s has only radiation: drop it", r.kind().name)
	case r.Until != "" && !slices.Contains(names, r.Until):
		return refusal.Errorf("there is no stage %q: use %s", r.Until, strings.Join(names, ", "))
	}
	return cmp.Or(r.checkSampling(), r.CheckInclination())
}

// checkSize checks what depends on ℓmax, once the method has chosen it.
func (p *Plan) checkSize() error {
	r := p.Request
	if most := max(0, modesum.MaxFitTerms(r.LMax)); r.FitTerms < 0 || r.FitTerms > most {
		return refusal.Errorf("fit-terms = %d is out of range: lmax = %d allows 0 to %d", r.FitTerms, r.LMax, most)
	}
	if modes := (r.LMax + 1) * (r.LMax + 4) / 2; p.sampleCount()*modes > MaxValues {
		return refusal.Errorf("%d samples of %d modes are too many to store: at lmax = %d, give samples ≤ %d", p.sampleCount(), modes, r.LMax, int(MaxValues)/modes)
	}
	return nil
}

// sampleCount is the number of rows of the force.
func (p *Plan) sampleCount() int {
	switch r := p.Request; {
	case r.Times != nil:
		return len(*r.Times)
	case p.Path.Traits().Steady:
		return 1
	}
	return p.Request.Samples
}

func stageNames() []string {
	var names []string
	for _, s := range stages.All() {
		names = append(names, s.Name)
	}
	return names
}
