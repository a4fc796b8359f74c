package diamond

import (
	"context"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// Point is a grid point with the fields there, which are not co-rotating.
type Point struct {
	T, RStar float64
	Fields   Fields
}

// Record is all that is kept of one mode's evolution.
type Record struct {
	Mode multipole.Mode

	// Near holds PointsPerSample points for each of the plan's times: a few
	// levels, each from the inside outwards.
	Near []Point

	// Slice holds the corners (left, bottom, top, right) of cells on the plan's
	// time slice, from the horizon outwards.
	Slice []Point
}

// Evolve solves a sector's equations for some modes of one multipole. It calls
// done now and then with the number of cells that it has newly finished, each
// for kernel.Lanes modes.
func Evolve(ctx context.Context, s *Sector, p Plan, modes []multipole.Mode, done func(cells int)) ([]Record, error) {
	if len(modes) == 0 {
		return nil, nil
	}
	g := newGrid(p)
	var nodes []node
	for _, t := range p.Times {
		nodes = append(nodes, g.around(p.direction()*t, s)...)
	}
	near := len(nodes)
	if p.Slice != nil {
		nodes = append(nodes, g.across(p.direction()**p.Slice)...)
	}
	m, err := newMarch(ctx, g, s.Stencil, newProbes(nodes),
		func(position int, w []float64) { s.Weights(g.Site(g.RStar(position), modes[0]), w) })
	if err != nil {
		return nil, err
	}

	var records []Record
	for batch := range slices.Chunk(modes, kernel.Lanes) {
		if err := m.run(ctx, s.Stencil.Kernel(simd.Active(), len(batch)), s.source(g, batch), done); err != nil {
			return nil, err
		}
		for lane, mode := range batch {
			points := make([]Point, len(nodes))
			for i, n := range nodes {
				x := s.Physical(g.Site(g.RStar(n.position), mode), load(m.kept[m.probes.index[n]*m.Fields:][:m.Fields], lane))
				for f := range x {
					if p.Backward && s.Reversed[f] {
						x[f] = -x[f]
					}
				}
				points[i] = Point{p.direction() * g.Time(n.level), g.RStar(n.position), x}
			}
			records = append(records, Record{mode, points[:near:near], points[near:]})
		}
	}
	return records, nil
}

func (s *Sector) source(g *Grid, modes []multipole.Mode) Source {
	if s.Source != nil {
		return s.Source(g, modes)
	}
	return immersed(s, g, modes)
}

// load returns one mode's fields at a grid point.
func load(point []kernel.Vec, lane int) (x Fields) {
	for f := range point {
		x[f] = point[f].At(lane)
	}
	return x
}
