package singular

import (
	"context"
	"math"
	"math/cmplx"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// The WKB solution depends only on r and ṙ. What is even in ṙ is smooth in 1/r,
// and so is what is odd, once divided by ṙ. So a few solutions, at the Chebyshev
// nodes of cos χ, serve the whole orbit.

// An axis is those nodes, on the way out from periastron.
type axis struct {
	orbit  *geodesic.Orbit
	rule   *collocation.Rule
	last   float64 // sin²(χ/2) at the orbit's reach; the rule's variable is a share of it
	states []path.State
}

func newAxis(o *geodesic.Orbit, nodes int) axis {
	a := axis{orbit: o, rule: collocation.Chebyshev(nodes), last: haversine(o.Anomaly(o.Reach()))}
	for j := range nodes {
		a.states = append(a.states, o.State(o.Parameter(a.chi(j))))
	}
	return a
}

func haversine(chi float64) float64 {
	s := math.Sin(chi / 2)
	return s * s
}

func (a axis) chi(node int) float64 { return 2 * math.Asin(math.Sqrt(a.last*a.rule.Nodes[node])) }

// basis fills out with the weight of each node's value at σ.
func (a axis) basis(sigma float64, out []float64) {
	a.rule.Basis(haversine(a.orbit.Anomaly(a.orbit.Fold(sigma)))/a.last, out)
}

// oddScale is what a quantity that is odd in ṙ is in proportion to. On a circle it is 1.
func (a axis) oddScale(at path.State) float64 {
	if a.orbit.Circular() {
		return 1
	}
	return at.RDot
}

// nodesFor is the number of nodes that give so many digits. In 1/r, the nearest
// singularities are the horizon and r² + J² = 0. They are strong, hence four more.
func nodesFor(o *geodesic.Orbit, digits float64) int {
	if o.Circular() {
		return 1
	}
	most, least := 1/o.Periastron(), 1/o.Apastron()
	decay := func(singularity complex128) float64 {
		return real(cmplx.Acosh((2*singularity - complex(most+least, 0)) / complex(max(most-least, 1e-16*most), 0)))
	}
	return int(math.Ceil(digits*math.Ln10/min(decay(0.5), decay(complex(0, 1/o.J))))) + 4
}

// Table is the WKB solution at the nodes of an orbit.
type Table struct {
	Chi   []float64       // the anomaly at each node
	Mu    []float64       // the nodes of μ
	Terms [][]field.Parts // D₁, D₂, … at each node
	Waves [2][][]Wave     // by parity, then by node of μ, then by node of the orbit
}

// Tabulate computes D₁ to D_terms, and the waves to the same order, good to about
// the given digits of one multipole.
func Tabulate(ctx context.Context, f field.Field, o *geodesic.Orbit, terms int, digits float64) (*Table, error) {
	x, err := newExpander(ctx, f, o.State(0), terms, digits)
	if err != nil {
		return nil, err
	}
	a := newAxis(o, nodesFor(o, digits))
	all := make([]expansion, len(a.states))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for j, at := range a.states {
		group.Go(func() (err error) {
			all[j], err = x.expand(ctx, at)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}

	t := &Table{}
	for i := range x.averages[0] {
		t.Mu = append(t.Mu, muAt(i, len(x.averages[0])))
	}
	for parity := range t.Waves {
		t.Waves[parity] = make([][]Wave, len(x.averages[parity]))
	}
	for j, e := range all {
		t.Chi, t.Terms = append(t.Chi, a.chi(j)), append(t.Terms, e.terms[1:])
		for parity, waves := range e.waves {
			for i, wave := range waves {
				t.Waves[parity][i] = append(t.Waves[parity][i], wave)
			}
		}
	}
	return t, nil
}

// Terms gives D₁, D₂, … anywhere on an orbit.
type Terms struct {
	axis
	parts  [4]field.Part
	scaled [][]field.Parts
}

// NewTerms takes Table.Terms.
func NewTerms(f field.Field, o *geodesic.Orbit, atNodes [][]field.Parts) *Terms {
	t := &Terms{axis: newAxis(o, len(atNodes)), parts: f.Traits().Parts, scaled: make([][]field.Parts, len(atNodes))}
	for j, terms := range atNodes {
		size := t.size(t.states[j])
		for _, d := range terms {
			for c := range d {
				d[c] /= size[c]
			}
			t.scaled[j] = append(t.scaled[j], d)
		}
	}
	return t
}

// size is what each part is divided by, to be smooth and about constant.
func (t *Terms) size(at path.State) (size field.Parts) {
	for c, part := range t.parts {
		if size[c] = math.Pow(at.R, -part.Falloff); part.Odd {
			size[c] *= t.oddScale(at)
		}
	}
	return size
}

// At returns the terms at a point.
func (t *Terms) At(p path.Point) []field.Parts {
	basis, size := make([]float64, len(t.scaled)), t.size(p.State)
	t.basis(p.Sigma, basis)
	terms := make([]field.Parts, len(t.scaled[0]))
	for n := range terms {
		for c := range size {
			for j, b := range basis {
				terms[n][c] += b * t.scaled[j][n][c]
			}
			terms[n][c] *= size[c]
		}
	}
	return terms
}
