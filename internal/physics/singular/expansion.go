package singular

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/numerics/series"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Wave is the WKB field at one event and one μ = m/Λ, per unit of the harmonic:
// the mean of its two sides. Term i is the coefficient of Λ^(Top−i) in u, and of
// one more Λ in u_t and u_*. A coefficient of an even power is imaginary, and
// one of an odd power is real, so one number holds it.
type Wave struct {
	Top   int
	Terms []WaveTerm
}

// WaveTerm is one term of a Wave.
type WaveTerm struct{ U, Ut, Us float64 }

// An expansion is all that the WKB solution gives at one event.
type expansion struct {
	terms []field.Parts // B, D₁, D₂, …
	waves [2][]Wave     // by parity, then by node of μ
}

// An expander computes expansions to a fixed order.
type expander struct {
	field    field.Field
	order    int
	averages [2]average
}

// newExpander prepares for the terms up to D_terms, with the sum over m good
// to the given digits at the periastron state at, where it is hardest.
func newExpander(ctx context.Context, f field.Field, at path.State, terms int, digits float64) (x expander, err error) {
	// The WKB field has a branch point at μ² = 1 + r²/J², a stronger one at each
	// order. Four more nodes than the first would need make up for that.
	decay := math.Asinh(at.R / at.J)
	nodes := int(math.Ceil(digits*math.Ln10/(2*decay))) + 4
	x = expander{field: f, order: 2*terms + 1}
	for parity, sector := range f.Sectors() {
		if sector != nil && err == nil {
			x.averages[parity], err = newAverage(ctx, nodes, x.order+1, parity)
		}
	}
	return x, err
}

func (x expander) expand(ctx context.Context, at path.State) (e expansion, err error) {
	bg := newBackground(at, x.order)
	var modes [len(field.Parts{})]taylor // each part's ℓ-mode, from Λ⁰ down
	for c := range modes {
		modes[c] = make(taylor, x.order)
	}
	for parity, sector := range x.field.Sectors() {
		if sector == nil {
			continue
		}
		var shares []field.Share
		if shares, e.waves[parity], err = x.sum(ctx, bg, sector, parity); err != nil {
			return e, err
		}
		for _, share := range shares {
			modes[share.Part].Add(1, share.Shift(float64(-share.Offset)).Now(0))
		}
	}

	shape := series.Constant(1, x.order) // of B, then of each D_n
	for n := 0; 2*n < x.order; n++ {
		var term field.Parts
		for c, mode := range modes {
			term[c] = real(mode[2*n])
			mode.Add(-mode[2*n], shape)
		}
		e.terms = append(e.terms, term)
		factor := series.Constant(1, x.order)
		factor[2] = complex(-float64((n+1)*(n+1)), 0)
		shape = append(taylor{0, 0}, shape...)[:x.order].Div(factor)
	}
	return e, nil
}

// sum solves one sector at each node of μ, and does in series what
// field.Source.Moments and field.Couple do in numbers.
func (x expander) sum(ctx context.Context, bg *background, sector field.Sector, parity int) ([]field.Share, []Wave, error) {
	// The moments have one more term, since their factor m sets their two parts an order apart.
	timed, ring := series.Ring{Order: x.order, Timed: true}, series.Ring{Order: x.order + 1}
	weights, potential := x.averages[parity], bg.potential(sector.Equation())
	symbols := bg.symbols(ring, 0)
	now := func(a series.Local) series.Local { return ring.OfLambda(append(a.Now(a.Top), 0), a.Top) }

	var weight series.Local
	s, work := bg.symbols(timed, 0), newWorkspace(x.order)
	waves, values := make([]Wave, len(weights)), make([][4]series.Local, len(weights))
	for i := range weights {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		mu := muAt(i, len(weights))
		s.IM = timed.Power(complex(0, mu), 1)
		var jump, jumpSlope series.Local
		jump, jumpSlope, weight = sector.JumpSeries(s)
		outU, outUt, outUs, top := bg.solve(work, potential, mu, jump, jumpSlope)
		u, ut, us := bothSides(ring, outU, top), bothSides(ring, outUt, top+1), bothSides(ring, outUs, top+1)
		waves[i] = newWave(u, ut, us, x.order+1)

		along := jump.Rate().Minus(jump.Mul(s.IM, s.Omega))
		jumpNormal, normal := now(jumpSlope.Mul(s.Contraction()).Plus(along.Mul(s.W))), us.Plus(ut.Mul(symbols.W))
		moment := func(a series.Local) series.Local { return a.Re().Plus(a.Im().Mul(ring.Power(complex(0, mu), 1))) }
		values[i] = [4]series.Local{moment(u), moment(ut), moment(us), jumpNormal.Conj().Mul(u).Minus(now(jump).Conj().Mul(normal)).Re()}
	}

	// Over all m, Y² adds up to Λ/(2π) and (∂_θY)² to L Λ/(4π).
	total := ring.Power(1/(2*math.Pi), 1)
	if parity == 1 {
		total = total.Mul(symbols.L).Times(0.5)
	}
	var sums [4]series.Local
	for c := range sums {
		top := values[0][c].Top
		sums[c] = ring.OfLambda(weights.mean(func(i int) taylor { return values[i][c].Now(top) }), top).Mul(total)
	}
	lagrangian := field.Share{Part: field.Potential, Local: sums[3].Mul(now(weight)).Times(-bg.at.E / (4 * math.Pi * bg.at.F()))}
	return append(sector.CoupleSeries(symbols, sums[0], sums[1], sums[2]), lagrangian), waves, nil
}

// bothSides is the mean of the two sides, given the outer one: the part of it that does not jump.
func bothSides(ring series.Ring, outside taylor, top int) series.Local {
	mean := make(taylor, ring.Order+1)
	for i, c := range outside {
		if mean[i] = complex(real(c), 0); (top-i)%2 == 0 {
			mean[i] = complex(0, imag(c))
		}
	}
	return ring.OfLambda(mean, top)
}

func newWave(u, ut, us series.Local, terms int) Wave {
	w := Wave{Top: u.Top, Terms: make([]WaveTerm, 0, terms)}
	a, b, c := u.Now(u.Top), ut.Now(u.Top+1), us.Now(u.Top+1)
	either := func(z complex128) float64 { return real(z) + imag(z) }
	for i := range terms {
		w.Terms = append(w.Terms, WaveTerm{either(a[i]), either(b[i]), either(c[i])})
	}
	return w
}
