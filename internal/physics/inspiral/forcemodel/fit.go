package forcemodel

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Node names the geodesic at the I-th Leja point in x and the J-th in y. It
// brings the term of degree I in x and J in y to the fit.
type Node [2]int

// Elements returns the geodesic of a node.
func (c Cell) Elements(n Node) (p, e float64) { return c.elements(leja[n[0]], leja[n[1]]) }

// Checks lists the geodesics on which a fit is checked. They share no
// coordinate with a node, and lie towards the corners, where the error is largest.
func (c Cell) Checks() (elements [][2]float64) {
	for _, at := range [][2]float64{{-0.92, 0.9}, {0.89, 0.93}, {-0.88, -0.91}, {0.93, -0.87}} {
		p, e := c.elements(at[0], at[1])
		elements = append(elements, [2]float64{p, e})
	}
	return elements
}

// MaxNodes bounds the geodesics of one patch.
const MaxNodes = 300

// A Fit interpolates the series of a cell in Newton's form, one node at a time.
// What a node adds to the fit is its surplus: the part of its series that the
// earlier nodes did not predict. The surpluses fall with the degree, and show
// in which direction more nodes are needed.
type Fit struct {
	cell    Cell
	nodes   []Node
	surplus []Series
	size    map[Node]float64 // of each surplus, as a share of the mean drag
	checks  []Geodesic
	noise   float64 // the largest error of a node's own series
}

// NewFit begins a fit, given the geodesics of the cell's Checks.
func NewFit(c Cell, checks []Geodesic) *Fit {
	return &Fit{cell: c, checks: checks, size: map[Node]float64{}}
}

// Add takes in a node. The nodes of lower degree in either coordinate must be in already.
func (f *Fit) Add(n Node, g Geodesic) {
	surplus := f.residual(leja[n[0]], leja[n[1]], g.Series)
	f.nodes, f.surplus = append(f.nodes, n), append(f.surplus, surplus)
	p, e := f.cell.Elements(n)
	f.size[n] = f.cell.norm(p, e, surplus) / g.Series.scale()
	f.noise = max(f.noise, g.Err)
}

// residual is what the fit at (x, y) lacks of a series.
func (f *Fit) residual(x, y float64, s Series) Series {
	s = slices.Clone(s)
	for k, n := range f.nodes {
		s = s.plus(-newton(n[0], x)*newton(n[1], y), f.surplus[k])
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

// Err estimates the largest error on the cell, as a share of the mean drag. It is
// the largest of three: the terms that would come next, what the checks miss,
// and the nodes' own errors. The checks alone can be several times too hopeful,
// because the error swings across the cell.
func (f *Fit) Err() float64 {
	_, bounds := f.candidates()
	worst := floats.Sum(bounds)
	for k, at := range f.cell.Checks() {
		x, y := f.cell.coordinates(at[0], at[1])
		s := f.checks[k].Series
		worst = max(worst, 2*f.cell.norm(at[0], at[1], f.residual(x, y, s))/s.scale())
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
		if bounds[k] >= min(max(tol, largest/30), largest/1.5) && len(f.nodes)+len(next) < MaxNodes {
			next = append(next, n)
		}
	}
	return next
}

// Patch returns the fit in Chebyshev's polynomials, without the harmonics that are far below its error.
func (f *Fit) Patch() Patch {
	sums := map[Node]Series{}
	for k, n := range f.nodes {
		inY := chebyshev(n[1])
		for i, a := range chebyshev(n[0]) {
			for j, b := range inY {
				sums[Node{i, j}] = sums[Node{i, j}].plus(a*b, f.surplus[k])
			}
		}
	}
	patch, scale := Patch{Cell: f.cell, Err: f.Err()}, math.Inf(1)
	for _, g := range f.checks {
		scale = min(scale, g.Series.scale())
	}
	negligible := patch.Err * scale / (300 * f.cell.EccMax)
	for _, n := range f.nodes {
		s := sums[n]
		for len(s) > 2*Parts && math.Abs(s[len(s)-1]) < negligible {
			s = s[:len(s)-1]
		}
		patch.Terms = append(patch.Terms, Term{n[0], n[1], sums[n][:(len(s)+Parts-1)/Parts*Parts]})
	}
	return patch
}
