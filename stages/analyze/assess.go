package analyze

import (
	"math"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/continuum"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// A summary gathers its row, and keeps in it the largest error that the tolerance applies to.
type summary struct {
	schemas.SummaryRow
	wanted []string           // the results that the tolerance applies to
	found  []string           // those that have been judged, wanted or not
	errors map[string]float64 // of each of those
	// The result that is being judged, and whether its errors count toward the summary's.
	current string
	counts  bool
}

func newSummary(p Params, subject rows.Subject) *summary {
	traits := subject.Field.Traits()
	s := &summary{wanted: strings.Split(p.Want, ","), errors: map[string]float64{}}
	s.SummaryRow = schemas.SummaryRow{OrbitRow: subject.Row, Field: traits.Name, Method: p.Method, LMax: int32(p.LMax), Tol: p.Tol, Want: p.Want}
	if p.Want == "" {
		if s.wanted = []string{"fluxes", "redshift"}; traits.Force {
			s.wanted = []string{"force", "angle"}
		}
	}
	return s
}

// under books the errors that judge holds under the name of a want.
func (s *summary) under(want string, judge func()) {
	if !slices.Contains(s.found, want) {
		s.found = append(s.found, want)
	}
	s.current, s.counts = want, slices.Contains(s.wanted, want)
	judge()
}

// hold takes in an error, as a share of size.
func (s *summary) hold(x modesum.Integral, size float64) {
	share := x.Total() / math.Abs(size)
	if x.Total() == 0 { // as is the angular momentum of a radial fall
		share = 0
	}
	s.errors[s.current] = max(s.errors[s.current], share)
	if s.counts && !(share <= s.Error) && !math.IsNaN(s.Error) {
		s.Error, s.LimitedBy = share, x.Cause(s.Tol*math.Abs(size))
	}
}

// judge holds a number to the tolerance, and returns it with its error.
func (s *summary) judge(x modesum.Integral) (value, err float64) {
	s.hold(x, x.Value)
	return x.Value, x.Total()
}

// force finds each value's peak, and holds each sample to a share of it.
func (s *summary) force(o *geodesic.Orbit, points []worldline.Point, retarded *observables.Continuous, forces []schemas.ForceRow, sums []schemas.RegularizedRow) {
	var peak, peakErr field.Values
	var columns [len(peak)][]float64
	for _, row := range forces {
		for c, x := range (field.Values{row.Force.T, row.Force.R, row.Force.Phi, row.Scalar.Phi}) {
			columns[c] = append(columns[c], x)
		}
	}
	for c := range field.Potential {
		peak[c], peakErr[c] = retarded.Top(c)
	}
	peak[field.Potential], peakErr[field.Potential] = continuum.Potential(o, points, forces).Top(0)
	s.Peak, s.PeakErr = rows.Vector(peak.Force()), rows.Vector(peakErr.Force())
	s.PeakPhi, s.PeakPhiErr = peak[field.Potential], peakErr[field.Potential]

	mesh := worldline.NewMesh(o, points)
	for n := range mesh.Panels() {
		for c, values := range columns {
			if peak[c] != 0 {
				s.Interpolation = max(s.Interpolation, mesh.Panel(n).Roughness(values)/math.Abs(peak[c]))
			}
		}
	}
	for i, p := range points {
		e, whole := rows.Errors(sums[i]), field.Values{forces[i].Err.T, forces[i].Err.R, forces[i].Err.Phi, forces[i].Scalar.PhiErr}
		for c, err := range e.Total() {
			if p.Sample && err != 0 {
				s.hold(modesum.Integral{Tail: e.Tail[c], Discretization: e.Discretization[c], Rounding: e.Rounding[c], Input: max(0, whole[c]-err)}, peak[c])
			}
		}
	}
}

// conclude compares with the tolerance. With tol = 0 nothing was asked for, so nothing is missed.
func (s *summary) conclude(tol float64) {
	s.Tol, s.Converged = tol, s.Error <= tol
	s.Met = strings.Join(slices.DeleteFunc(s.found, func(want string) bool { return !(s.errors[want] <= tol) }), ",")
	if tol == 0 {
		s.Tol, s.Converged = math.NaN(), true
	}
}
