package diamond

import (
	"context"
	"slices"

	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
)

// The grid is swept in tiles of this many null lines and columns. A tile's part
// of the row stays in the core's own cache while every line of the tile passes
// over it, so main memory sees the row only once in a band of lines.
const tileLines, tileColumns = 256, 512

// A march advances one row of the grid, an outgoing null line, through the past
// of a set of probes. Nothing else of the grid is ever in memory.
type march struct {
	*Grid
	kernel.Kernel // of the current run
	probes        *probes

	inmost  int       // the least position that has weights
	weights []float64 // by position

	source Source
	row    []kernel.Vec
	kept   []kernel.Vec // the fields at each probe
	x      kernel.Corners
}

// A strip is the few lines that a kernel sweeps at once.
type strip struct {
	line       int   // the first
	next, last int   // the columns still to do
	stops      []int // those with a probe or a Cut, in order
	edge       []kernel.Vec
}

func newMarch(ctx context.Context, g *Grid, k *kernel.Stencil, p *probes, weigh func(position int, w []float64)) (*march, error) {
	m := &march{Grid: g, probes: p, inmost: max(g.horizon(), -p.lines()) - kernel.MaxLines}
	columns := p.lastColumn(1)
	m.weights = make([]float64, (columns-m.inmost+1)*k.Weights)
	for position := m.inmost; position <= columns; position++ {
		if position%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		weigh(position, m.weights[(position-m.inmost)*k.Weights:])
	}
	m.row = make([]kernel.Vec, (columns+1)*k.Fields)
	m.kept = make([]kernel.Vec, len(p.index)*k.Fields)
	return m, nil
}

func (m *march) weightsFrom(position int) []float64 {
	return m.weights[(position-m.inmost)*m.Weights:]
}

// run evolves from zero data and fills in kept. It reports the cells of each
// band of lines as it finishes them.
func (m *march) run(ctx context.Context, k kernel.Kernel, source Source, done func(cells int)) error {
	m.Kernel, m.source = k, source
	clear(m.row)
	level := 1 // of the next Cut
	for line := 1; line <= m.probes.lines(); {
		var band []strip
		cells := 0
		for ; line <= m.probes.lines() && len(band)*m.Lines < tileLines; line += m.Lines {
			s := strip{line: line, next: max(1, line+m.horizon()), last: m.probes.lastColumn(line)}
			s.stops, level = m.stops(line, level)
			band = append(band, s)
			cells += m.Lines * max(0, s.last-s.next+1)
		}
		for column := band[0].next; column <= band[0].last; column += tileColumns {
			if err := ctx.Err(); err != nil {
				return err
			}
			for i := range band {
				m.advance(&band[i], min(column+tileColumns, band[i].last+1))
			}
		}
		done(cells)
	}
	return nil
}

// stops lists the columns of a strip that hold a probe or a Cut. The search for
// those starts at a level, and the next strip's starts at the one returned.
func (m *march) stops(line, level int) ([]int, int) {
	columns := m.probes.columns(line, line+m.Lines)
	for ; level < m.probes.lastLevel; level++ {
		top := node{level + 1, m.particle(level)}
		if top.line() >= line+m.Lines {
			break
		}
		columns = append(columns, top.column())
	}
	slices.Sort(columns)
	return slices.Compact(columns), level
}

// advance takes a strip up to, but not into, a column.
func (m *march) advance(s *strip, end int) {
	f := m.Fields
	if s.edge == nil && s.next < end {
		// The field does not change from line to line at the strip's first edge.
		// That is both the zero initial data and the ingoing condition.
		s.edge = slices.Repeat(m.row[(s.next-1)*f:][:f], m.Lines+1)
	}
	for s.next < end {
		stop := end
		if len(s.stops) > 0 {
			stop = min(end, s.stops[0])
		}
		if stop > s.next {
			m.Sweep(m.row[s.next*f:stop*f], s.edge, m.weightsFrom(s.next-(s.line+m.Lines-1)))
			s.next = stop
			continue
		}
		if stop == s.next {
			m.Column(m.row[stop*f:], s.edge, &m.x, func(k int) {
				m.cell(node{level: stop + s.line + k, position: stop - s.line - k})
			})
			s.next++
		}
		s.stops = s.stops[1:]
	}
}

// cell computes one top corner that may need more than the kernel does.
func (m *march) cell(top node) {
	weights := m.weightsFrom(top.position)
	if centre := top.level - 1; centre < m.probes.lastLevel && m.particle(centre) == top.position {
		m.source(m.cut(centre), weights, &m.x)
	} else {
		m.Cell(weights, &m.x)
	}
	if i, ok := m.probes.index[top]; ok {
		copy(m.kept[i*m.Fields:], m.x.Top)
	}
}
