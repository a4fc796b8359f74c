package converge

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
	"github.com/selfforce/selfforce/schemas"
)

// ReferenceTol is the tolerance of the lightcone solution that all are measured against.
const ReferenceTol = 1e-12

// Study asks for one mode at several resolutions.
type Study struct {
	plan.ModeRequest
	// Steps are the resolutions of the paper's methods, and Tols those of lightcone.
	Steps []float64 `json:"steps,omitempty"`
	Tols  []float64 `json:"tols,omitempty"`
}

// MarshalJSON writes the study as a manifest has it.
func (s Study) MarshalJSON() ([]byte, error) { return plan.Marshal(s) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (s *Study) UnmarshalJSON(data []byte) error { return plan.Unmarshal(data, s) }

// Plan checks the study, fills in its defaults and sorts its resolutions, coarsest
// first. The solver's modes are the reference and then one for each resolution.
func (s *Study) Plan() (*Solver, error) {
	s.Method = cmp.Or(s.Method, plan.Faraday)
	lightcone := s.Method == plan.Lightcone
	switch {
	case s.Method == plan.Frequency:
		return nil, refusal.Errorf("this study follows one mode at the particle, which the method frequency does not give: use lightcone, faraday or lorenz")
	case lightcone && s.Steps != nil:
		return nil, refusal.Errorf("the lightcone method has no step: give --tols, or --method faraday or lorenz")
	case !lightcone && s.Tols != nil:
		return nil, refusal.Errorf("the resolution of %s is a step: give --steps, or --method lightcone", s.Method)
	case lightcone && s.Tols == nil:
		s.Tols = []float64{1e-3, 1e-5, 1e-7, 1e-9}
	case !lightcone && s.Steps == nil:
		h := 1.0 / 16
		for h > gridrun.MaxStep(s.L)/2 {
			h /= 2
		}
		s.Steps = []float64{h, h / 2, h / 4}
	}
	s.Steps, s.Tols = coarsestFirst(s.Steps), coarsestFirst(s.Tols)
	if len(s.Steps)+len(s.Tols) < 2 {
		return nil, refusal.Errorf("convergence needs two or more different resolutions, as in --steps 1/16,1/32,1/64")
	}

	reference := s.ModeRequest
	reference.Method, reference.Tol, reference.Slice = plan.Lightcone, ReferenceTol, nil
	requests := []plan.ModeRequest{reference}
	for _, resolution := range slices.Concat(s.Steps, s.Tols) {
		r := s.ModeRequest
		if lightcone {
			r.Tol = resolution
		} else {
			r.Step = resolution
		}
		requests = append(requests, r)
	}
	return NewSolver(requests...)
}

func coarsestFirst(resolutions []float64) []float64 {
	sorted := slices.Compact(slices.Sorted(slices.Values(resolutions)))
	slices.Reverse(sorted)
	return sorted
}

// Result is what a study found.
type Result struct {
	Rows    []schemas.ConvergenceRow
	History []schemas.ModeHistoryRow
	Order   float64 // fitted to all the steps; NaN for lightcone
	// Computed and Cached count, for each stage, the tasks that Run computed and skipped.
	Computed, Cached map[string]int
}

// Measure compares the modes of the study's solver.
func (s *Study) Measure(modes []Mode) Result {
	reference, null := modes[0], math.NaN()
	label := schemas.Mode{L: int32(s.L), M: int32(s.M)}
	result := Result{Order: null}
	var distances []float64
	for i, mode := range modes[1:] {
		row := schemas.ConvergenceRow{
			Elements: schemas.Elements{P: s.P, Ecc: s.Ecc}, Mode: label, Method: s.Method,
			Distance: distance(mode, reference, reference), Change: null, Order: null,
		}
		distances = append(distances, row.Distance)
		if s.Steps != nil {
			row.Resolution = schemas.Resolution{Step: s.Steps[i], Tol: null}
		} else {
			row.Resolution = schemas.Resolution{Step: null, Tol: s.Tols[i]}
		}
		if i > 0 {
			row.Change = distance(mode, modes[i], reference)
		}
		if i > 0 && s.Steps != nil {
			row.Order = gridrun.Order(s.Steps[i-1:i+1], distances[i-1:])
			result.Order = gridrun.Order(s.Steps[:i+1], distances)
		}
		result.Rows = append(result.Rows, row)
		for n, f := range mode.Fields {
			result.History = append(result.History, schemas.ModeHistoryRow{
				Mode: label, Resolution: row.Resolution, Instant: schemas.Instant{Sample: f.Point, T: mode.Samples[n].T},
				Field: f.Outside, Reference: reference.Fields[n].Outside,
			})
		}
	}
	return result
}

// distance is the one that schemas.Convergence defines.
func distance(a, b, reference Mode) float64 {
	var off, size float64
	for i, at := range reference.Samples {
		x, y := parts(a.Fields[i], at.R), parts(b.Fields[i], at.R)
		for n, z := range parts(reference.Fields[i], at.R) {
			off, size = math.Hypot(off, cmplx.Abs(x[n]-y[n])), math.Hypot(size, cmplx.Abs(z))
		}
	}
	return off / size
}

// parts lists, up to sign, u and its two derivatives on each side. The derivatives
// are in units of ℓ/r, the rate at which the field falls away from the particle.
func parts(row schemas.FieldRow, r float64) (all []complex128) {
	for _, x := range []schemas.Multipole{row.Inside, row.Outside} {
		if (row.L+row.M)%2 == 0 {
			c := complex(r*float64(row.L+1), 0)
			all = append(all, x.Psi, c*x.ChiHat, c*x.Xi)
		} else {
			c := complex(r/float64(row.L), 0)
			all = append(all, x.V, c*x.Vt, c*x.Vs)
		}
	}
	return all
}
