// Package orbitfit interpolates any vector of values over the geodesics (p, e).
// The plane is cut into fixed cells. On a [Cell] a [Fit] finds a polynomial from
// a few dozen geodesics, which is a [Patch], and a [Model] is the patches so far.
package orbitfit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Node names the geodesic at the I-th Leja point in x and the J-th in y. It
// brings the term of degree I in x and J in y to the fit.
type Node [2]int

// Elements returns p and e of a node.
func (c Cell) Elements(n Node) [2]float64 { return c.At(leja[n[0]], leja[n[1]]) }

// Checks lists the geodesics on which a fit is checked. They share no
// coordinate with a node, and lie towards the corners, where the error is largest.
func (c Cell) Checks() [][2]float64 {
	return [][2]float64{c.At(-0.92, 0.9), c.At(0.89, 0.93), c.At(-0.88, -0.91), c.At(0.93, -0.87)}
}

// MaxNodes bounds the geodesics of one patch.
const MaxNodes = 300

// A Sample holds the values on one geodesic, which count as 0 beyond their end, and their error in the norm.
type Sample struct {
	Values []float64
	Err    float64
}

// A Norm is the size of a change of the values of the geodesic at (p, e), as a share of those.
type Norm func(c Cell, at [2]float64, change, values []float64) float64

// A Fit interpolates the values of a cell in Newton's form, one node at a time.
// What a node adds to the fit is its surplus: the part of its values that the
// earlier nodes did not predict. The surpluses fall with the degree, and show
// in which direction more nodes are needed.
type Fit struct {
	norm    Norm
	cell    Cell
	surplus []Term           // of Newton's polynomials, in the order of the nodes
	size    map[Node]float64 // of each surplus
	checks  []Sample
	noise   float64 // the largest error of a node's own values
}

// NewFit begins a fit, given the geodesics of the cell's Checks.
func NewFit(c Cell, norm Norm, checks []Sample) *Fit {
	return &Fit{norm: norm, cell: c, checks: checks, size: map[Node]float64{}}
}

// Add takes in a node. The nodes of lower degree in either coordinate must be in already.
func (f *Fit) Add(n Node, g Sample) {
	surplus := f.residual(leja[n[0]], leja[n[1]], g.Values)
	f.surplus = append(f.surplus, Term{n[0], n[1], surplus})
	f.size[n], f.noise = f.norm(f.cell, f.cell.Elements(n), surplus, g.Values), max(f.noise, g.Err)
}

// residual is what the fit at (x, y) lacks of some values.
func (f *Fit) residual(x, y float64, s []float64) []float64 {
	s = slices.Clone(s)
	for _, term := range f.surplus {
		s = plus(s, -newton(term.I, x)*newton(term.J, y), term.Values)
	}
	return s
}

// candidates lists the nodes that could come next, each with a bound on its
// surplus: the smaller of those of the two nodes just below it.
func (f *Fit) candidates() (nodes []Node, bounds []float64) {
	for i := range MaxDegree + 1 {
		for j := range MaxDegree + 1 {
			bound, ready := math.Inf(1), true
			for _, below := range []Node{{i - 1, j}, {i, j - 1}} {
				if size, in := f.size[below]; in {
					bound = min(bound, size)
				} else if min(below[0], below[1]) >= 0 {
					ready = false
				}
			}
			if _, in := f.size[Node{i, j}]; ready && !in {
				nodes, bounds = append(nodes, Node{i, j}), append(bounds, bound)
			}
		}
	}
	return nodes, bounds
}

// Err estimates the largest error on the cell. It is the largest of three: the terms
// that would come next, what the checks miss, and the nodes' own errors. The checks
// alone can be several times too hopeful, because the error swings across the cell.
func (f *Fit) Err() float64 {
	_, bounds := f.candidates()
	worst := floats.Sum(bounds)
	for k, at := range f.cell.Checks() {
		x, y := f.cell.coordinates(at[0], at[1])
		worst = max(worst, 2*f.norm(f.cell, at, f.residual(x, y, f.checks[k].Values), f.checks[k].Values))
	}
	return max(worst, f.noise)
}

// Next lists the nodes to add for the error tol. There are none once the fit
// has reached it, or can get no nearer.
func (f *Fit) Next(tol float64) (next []Node) {
	nodes, bounds := f.candidates()
	err, largest := f.Err(), slices.Max(append(bounds, 0))
	// More nodes do not help once the last have added only noise, or far less than the checks miss.
	if err <= max(tol, f.noise) || largest < max(f.noise/10, tol/50, err/300) {
		return nil
	}
	for k, n := range nodes {
		if bounds[k] >= min(max(tol, largest/30), largest/1.5) && len(f.surplus)+len(next) < MaxNodes {
			next = append(next, n)
		}
	}
	return next
}

// Patch returns the fit in Chebyshev's polynomials.
func (f *Fit) Patch() Patch {
	sums := map[Node][]float64{}
	for _, term := range f.surplus {
		for i, a := range chebyshev(term.I) {
			for j, b := range chebyshev(term.J) {
				sums[Node{i, j}] = plus(sums[Node{i, j}], a*b, term.Values)
			}
		}
	}
	patch := Patch{Cell: f.cell, Err: f.Err()}
	for _, term := range f.surplus {
		patch.Terms = append(patch.Terms, Term{term.I, term.J, sums[Node{term.I, term.J}]})
	}
	return patch
}

// leja is a Leja sequence: each point is as far as can be from the earlier
// ones, by the product of its distances. So every beginning of the sequence is
// a good set of nodes, and a higher degree needs just one more. The points are
// chosen among the zeros of T₁₂₇ and shrunk a little, which keeps them off e = 0.
var leja = func() (points [MaxDegree + 1]float64) {
	const candidates, shrink = 127, 0.98
	for n := 1; n <= MaxDegree; n++ {
		best := 0.0
		for k := range candidates {
			x, product := shrink*math.Cos(math.Pi*(float64(k)+0.5)/candidates), 1.0
			for _, earlier := range points[:n] {
				product *= math.Abs(x - earlier)
			}
			if product > best*(1+1e-9) { // rounding must not break a tie
				best, points[n] = product, x
			}
		}
	}
	return points
}()

// newton is the polynomial of degree n that is 1 at leja[n], and 0 at the earlier points.
func newton(n int, x float64) float64 {
	product := 1.0
	for _, earlier := range leja[:n] {
		product *= (x - earlier) / (leja[n] - earlier)
	}
	return product
}

// chebyshev returns the coefficients of T₀ to T_n in newton(n, x).
func chebyshev(n int) []float64 {
	coefficients, count := make([]float64, n+1), float64(n+1)
	for k := range n + 1 {
		angle := math.Pi * (float64(k) + 0.5) / count
		value := newton(n, math.Cos(angle))
		for i := range coefficients {
			coefficients[i] += 2 * value * math.Cos(float64(i)*angle) / count
		}
	}
	coefficients[0] /= 2
	return coefficients
}
