package diamond

import (
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
)

// Jumps holds, for each evolved field of one mode, the smooth continuation of
// the field outside the particle less that of the field inside. Each is
// co-rotating, and a polynomial in ζ = r* − r₀* at fixed t, lowest power first.
type Jumps [kernel.MaxFields][5]complex128

func (d *Jumps) at(zeta float64) (x Fields) {
	for f, c := range d {
		for n := len(c) - 1; n >= 0; n-- {
			x[f] = Scale(zeta, x[f]) + c[n]
		}
	}
	return x
}

// immersed returns the rule for a cell that the particle crosses, given the
// jumps. Corners across the world line from the centre are first carried to the
// centre's side by the jumps. The cell is then smooth and empty, and all its
// terms, first derivatives too, are those of one side. Jumps that are right up
// to ζⁿ give a scheme of order n.
func immersed(s *Sector, g *Grid, modes []multipole.Mode) Source {
	type instant struct {
		level int
		rStar float64
		phase [kernel.Lanes]complex128
		jumps [kernel.Lanes]Jumps
	}
	recent := [3]instant{{level: -1}, {level: -1}, {level: -1}} // a cell spans three levels
	instantAt := func(level int) *instant {
		now := &recent[level%3]
		if now.level != level {
			at := g.At(g.Time(level))
			now.level, now.rStar = level, at.RStar
			motion := newMotion(at.State)
			for lane, mode := range modes {
				now.phase[lane] = cmplx.Rect(1, -float64(mode.M)*at.Phi)
				now.jumps[lane] = s.Jumps(Site{at.R, at.F(), mode.Lambda(), g.H}, motion, mode)
			}
		}
		return now
	}
	// carry adds sign times the jumps to a corner.
	carry := func(corner []kernel.Vec, level, position int, sign float64) {
		now := instantAt(level)
		for lane := range modes {
			jump := now.jumps[lane].at(g.RStar(position) - now.rStar)
			for f := range corner {
				corner[f].Set(lane, corner[f].At(lane)+Scale(sign, now.phase[lane]*jump[f]))
			}
		}
	}

	spare := make([]kernel.Vec, s.Stencil.Fields)
	var smooth kernel.Corners
	return func(c Cut, weights []float64, x *kernel.Corners) {
		smooth = *x
		centreOutside := g.RStar(c.Position) > instantAt(c.Level).rStar
		sign, far := -1.0, &smooth.Right
		if centreOutside {
			sign, far = 1, &smooth.Left
		}
		copy(spare, *far)
		*far = spare
		carry(spare, c.Level, c.Position-int(sign), sign)
		copy(x.Top, x.Bottom)
		smooth.Bottom = x.Top
		if c.BottomOutside != centreOutside {
			carry(smooth.Bottom, c.Level-1, c.Position, sign)
		}
		s.Stencil.Cell(weights, &smooth)
		if c.TopOutside != centreOutside {
			carry(x.Top, c.Level+1, c.Position, -sign)
		}
	}
}
