// Package kernel holds the arithmetic of empty cells: the inner loops of the
// diamond schemes, in assembly and in plain Go. It knows no physics; the
// weights of each cell come from the caller.
//
// The vector lanes hold different m modes of one multipole, which share their
// weights. A kernel sweeps a strip of a few null lines from left to right with
// the strip's leading edge in registers, so each cell costs its arithmetic and
// only a fraction of one load and one store.
package kernel

//go:generate go run ./gen

import "github.com/selfforce/selfforce/internal/solver/simd"

// Lanes is the number of complex modes that are evolved together.
const Lanes = 4

// Vec is one field at one grid point: the real and imaginary parts of each mode.
type Vec [2 * Lanes]float64

// At returns the value of one mode.
func (v *Vec) At(lane int) complex128 { return complex(v[2*lane], v[2*lane+1]) }

// Set stores the value of one mode.
func (v *Vec) Set(lane int, x complex128) { v[2*lane], v[2*lane+1] = real(x), imag(x) }

// MaxFields is the most fields that a stencil has, and MaxLines the most lines in a strip.
const MaxFields, MaxLines = 3, 4

// Corners are the fields at the corners of a cell. Left and Right are at the
// time of its centre, one step in r* to either side.
type Corners struct{ Left, Bottom, Top, Right []Vec }

// Stencil is a rule that gives the top of an empty cell from its other corners.
type Stencil struct {
	Name    string
	Fields  int // per grid point
	Weights int // per cell

	// Cell applies the rule once. Top may be the same memory as Bottom.
	Cell func(weights []float64, x *Corners)
}

// A variant of a stencil's assembly may leave out the upper half of the lanes.
type variant struct {
	stencil *Stencil
	level   simd.Level
	half    bool
}

// assembly is a generated sweep over n columns of a strip of the given height.
type assembly struct {
	lines int
	sweep func(row, edge *Vec, weights *float64, n int)
}

// Kernel applies a stencil to strips of cells.
type Kernel struct {
	*Stencil
	Lines int        // the height of a strip
	Level simd.Level // Plain, if there is no assembly for the level that was asked for

	sweep func(row, edge *Vec, weights *float64, n int)
}

// Kernel returns the stencil's kernel for a supported level. It evolves the
// given number of lanes, and may leave the others as they are.
func (s *Stencil) Kernel(level simd.Level, lanes int) Kernel {
	if a, ok := assemblies[variant{s, level, lanes <= Lanes/2}]; ok {
		return Kernel{s, a.lines, level, a.sweep}
	}
	return Kernel{Stencil: s, Lines: MaxLines}
}

// Sweep advances a row of n points by Lines null lines.
//
// The edge is the column just left of the row, on the old line and on each new
// one: Lines+1 points. It is replaced by the row's last column. The cell in
// column j of new line k, both counted from 0, takes the weights numbered
// j − k + Lines − 1.
func (k Kernel) Sweep(row, edge []Vec, weights []float64) {
	n := len(row) / k.Fields
	edge, weights = edge[:(k.Lines+1)*k.Fields], weights[:(n+k.Lines-1)*k.Weights]
	if k.sweep != nil && n > 0 {
		k.sweep(&row[0], &edge[0], &weights[0], n)
		return
	}
	var x Corners
	for j := range n {
		k.Column(row[j*k.Fields:], edge, &x, func(line int) {
			k.Cell(weights[(j-line+k.Lines-1)*k.Weights:], &x)
		})
	}
}

// Column advances one point of a row, and the edge with it, as Sweep does. For
// each line in turn it points x at the corners and calls cell to fill in the
// top, which is the same memory as the bottom.
func (k Kernel) Column(point, edge []Vec, x *Corners, cell func(line int)) {
	f := k.Fields
	x.Right = point[:f]
	for line := range k.Lines {
		x.Bottom, x.Left = edge[line*f:][:f], edge[(line+1)*f:][:f]
		x.Top = x.Bottom
		cell(line)
		x.Right = x.Top
	}
	copy(edge[f:], edge[:k.Lines*f])
	copy(edge, point[:f])
	copy(point, edge[k.Lines*f:][:f])
}
