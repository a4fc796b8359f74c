package diamond

import (
	"unsafe"

	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
)

// Size is how much there is to a plan, found without building its grid. The
// counts are floats, because a careless request can overflow an integer.
type Size struct {
	Cells   float64 // evolved for each batch of kernel.Lanes modes
	Levels  float64 // and so cells that the particle crosses
	Knots   float64 // points of the orbit that are tabulated
	Columns float64 // in the row
	Inside  float64 // steps from the start to the horizon, or as far as the grid goes
}

// Size measures a plan.
func (p Plan) Size() Size {
	f := p.frame()
	var lastTime, sliceLevel float64
	for _, t := range p.Times {
		lastTime = max(lastTime, p.direction()*t-f.t0)
	}
	if p.Slice != nil {
		sliceLevel = (p.direction()**p.Slice - f.t0) / f.H
	}
	x := path.Tortoise(p.Orbit.AtTime(p.direction()*(f.t0+lastTime)).R) - f.x0
	lines, columns := (lastTime-x)/(2*f.H), (lastTime+x)/(2*f.H)

	s := Size{Levels: max(lastTime/f.H, sliceLevel), Columns: max(columns, sliceLevel)}
	s.Knots = s.Levels * f.H / p.knotSpacing()
	allLines := max(lines, sliceLevel)
	s.Inside = min((f.x0-Horizon)/f.H, allLines)
	const strips = 1000
	for i := range strips {
		line := (float64(i) + 0.5) / strips * allLines
		last := sliceLevel - line
		if line < lines {
			last = max(last, columns)
		}
		s.Cells += max(0, last-max(0, line-s.Inside)) * allLines / strips
	}
	return s
}

// Bytes is the memory that Evolve works in, apart from its probes and records.
func (s Size) Bytes(sector *Sector) float64 {
	row := s.Columns * float64(sector.Stencil.Fields) * float64(unsafe.Sizeof(kernel.Vec{}))
	weights := (s.Columns + s.Inside) * float64(8*sector.Stencil.Weights)
	return row + weights + s.Knots*float64(unsafe.Sizeof(knot{}))
}

// Points is the most points in one of a sector's records.
func (p Plan) Points(s *Sector) int {
	if p.Slice != nil {
		return len(p.Times)*s.PointsPerSample() + 4*sliceCells
	}
	return len(p.Times) * s.PointsPerSample()
}
