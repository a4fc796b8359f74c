package diamond

import (
	"cmp"
	"slices"
	"sort"
)

// sliceCells is the most cells that a time slice keeps.
const sliceCells = 1000

// levels is how many time levels a sample is interpolated from.
func (s *Sector) levels() int { return s.Order + 1 }

// PointsPerSample is how many points a Record holds for each time.
func (s *Sector) PointsPerSample() int { return s.levels() * 2 * s.Reach }

// around lists the nodes that give the field at the particle at a grid time:
// level by level, the sector's reach on each side, from the inside outwards.
func (g *Grid) around(t float64, s *Sector) []node {
	var nodes []node
	for i := range s.levels() {
		level := g.level(t) - s.levels()/2 + i
		centre := g.particle(level)
		for k := -s.Reach; k < s.Reach; k++ {
			nodes = append(nodes, node{level, centre + 2*k + 1})
		}
	}
	return nodes
}

// across lists the corners, left, bottom, top and right, of evenly spaced empty
// cells that span the grid at a grid time.
func (g *Grid) across(t float64) []node {
	var nodes []node
	level := g.level(t)
	outmost, inmost := level-3, max(3-level, g.horizon()+16)
	stride := 2 * ((outmost-inmost)/(2*sliceCells) + 1)
	for p := outmost - (outmost-inmost)/stride*stride; p <= outmost; p += stride {
		if p != g.particle(level) {
			nodes = append(nodes, node{level, p - 1}, node{level - 1, p}, node{level + 1, p}, node{level, p + 1})
		}
	}
	return nodes
}

// probes are the nodes whose fields are kept. Only their past is evolved.
type probes struct {
	index     map[node]int
	byLine    []node
	reach     []int // the greatest column in byLine[i:]
	lastLevel int
}

func newProbes(nodes []node) *probes {
	p := &probes{index: map[node]int{}}
	for _, n := range nodes {
		if _, ok := p.index[n]; !ok {
			p.index[n] = len(p.byLine)
			p.byLine = append(p.byLine, n)
			p.lastLevel = max(p.lastLevel, n.level)
		}
	}
	slices.SortFunc(p.byLine, func(a, b node) int { return cmp.Compare(a.line(), b.line()) })
	p.reach = make([]int, len(p.byLine)+1)
	for i, n := range slices.Backward(p.byLine) {
		p.reach[i] = max(p.reach[i+1], n.column())
	}
	return p
}

// lines is the number of lines that the probes need.
func (p *probes) lines() int { return p.byLine[len(p.byLine)-1].line() }

func (p *probes) from(line int) int {
	return sort.Search(len(p.byLine), func(i int) bool { return p.byLine[i].line() >= line })
}

// lastColumn is the last column of a line that can influence a probe.
func (p *probes) lastColumn(line int) int { return p.reach[p.from(line)] }

// columns lists the columns of the probes from one line up to, but not on, another.
func (p *probes) columns(line, end int) []int {
	var columns []int
	for _, n := range p.byLine[p.from(line):p.from(end)] {
		columns = append(columns, n.column())
	}
	return columns
}
