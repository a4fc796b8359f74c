package lightcone

import "github.com/selfforce/selfforce/internal/band"

// terms is an equation applied to one trial function.
type terms struct {
	mass  [3]series
	stiff [4]series
}

// transport is T_j q = (x^j u_x)_x·dx/dη, for x = η^power and q = u_η.
func (s side) transport(j int, q series) series {
	return q.timesEta(s.power*(j-1) + 1).derivative().times(1 / float64(s.power))
}

// potential is L u dx/dη.
func (s side) potential(lambda float64, u series) series {
	return u.timesEta(s.power - 1).times(lambda * float64(s.power))
}

// images holds one multipole's equations applied to the trial functions, by
// group and power. They do not depend on the size, so resolutions share them.
type images map[[2]int][]terms

// project returns the rows that set an equation's first s.size Legendre
// coefficients to zero. Column 0 is b, for which u = 1 and q = 0, and column
// k+1 is q = φ_k. Every term raises the degree by at most 2·power, and has a
// factor that vanishes at both ends, so it lowers the degree by at most one more.
func (known images) project(s side, group int, equation func(q, u series) terms) []band.Row {
	key := [2]int{group, s.power}
	if known[key] == nil {
		known[key] = []terms{equation(series{0}, series{1})}
	}
	for k := len(known[key]) - 1; k < s.size; k++ {
		known[key] = append(known[key], equation(basis(k), basis(k).integral()))
	}
	columns := known[key][:s.size+1]
	rows := make([]band.Row, s.size)
	for j := range rows {
		first, end := max(1, j+1-2*s.power), min(len(columns), j+3+2*s.power)
		if j < s.power {
			first = 0
		}
		rows[j] = band.Row{First: first, Group: group, Entries: make([]band.Entry, end-first)}
		for k, column := range columns[first:end] {
			entry := &rows[j].Entries[k]
			for t, p := range column.mass {
				entry.Mass[t] = p.at(j)
			}
			for t, p := range column.stiff {
				entry.Stiff[t] = p.at(j)
			}
		}
	}
	return rows
}
