// Package histories reads the modes that the light-cone solver has stored.
package histories

import (
	"cmp"
	"iter"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
)

// Readers reads each mode of a multipole at the subject's points: from its lightcone table, or from the waves if it was not solved.
func Readers(s rows.Subject, sources []field.Source, nodes []schemas.LightconeRow, waves *singular.Waves) iter.Seq2[field.Source, Reader] {
	var places []singular.Place
	for i := 0; waves != nil && i < len(s.Points); i++ {
		places = append(places, waves.Place(s.Points[i].Sigma, s.Points[i].State))
	}
	return func(yield func(field.Source, Reader) bool) {
		for _, k := range sources {
			var main, crude lightcone.History
			main, nodes = nextHistory(nodes, k, false)
			crude, nodes = nextHistory(nodes, k, true)
			mode := solved(s, main, crude)
			if crude.Nodes == nil {
				mode = local(s, main, waves, k, places)
			}
			if !yield(k, mode) {
				return
			}
		}
	}
}

// A Reader gives one mode at point i, where half is half its jump: the mean of its
// two sides, the same in the check, and the field at infinity.
type Reader func(i int, half multipole.Field) (mean, check multipole.Field, infinity complex128)

func solved(s rows.Subject, main, crude lightcone.History) Reader {
	return func(i int, half multipole.Field) (mean, check multipole.Field, infinity complex128) {
		sigma := s.Path.Traits().Fold(s.Points[i].Sigma)
		node := main.At(sigma)
		return node.Inside.Plus(half), crude.At(sigma).Inside.Plus(half), node.Infinity
	}
}

// local reads a mode that WKB gives well enough. If it was solved too, either may be the
// better, and their distance must also stand for the radiation of the modes that were
// not solved. So the check is put twice as far away.
func local(s rows.Subject, main lightcone.History, waves *singular.Waves, k field.Source, places []singular.Place) Reader {
	mode, rival := waves.Mode(k)
	return func(i int, half multipole.Field) (mean, check multipole.Field, infinity complex128) {
		if main.Nodes == nil {
			return mode.At(places[i]), rival.At(places[i]), 0
		}
		node := main.At(s.Path.Traits().Fold(s.Points[i].Sigma))
		mean = node.Inside.Plus(half)
		return mean, mode.At(places[i]).Scale(2, 2).Minus(mean), node.Infinity
	}
}

// nextHistory takes the leading rows that belong to one solution of the mode k, if there are any.
func nextHistory(table []schemas.LightconeRow, k field.Source, check bool) (h lightcone.History, rest []schemas.LightconeRow) {
	n := 0
	for n < len(table) && table[n].Mode == rows.Label(k.Mode) && table[n].Check == check {
		n++
	}
	if n == 0 {
		return h, table
	}
	sigma, nodes := make([]float64, n), make([]lightcone.Node, n)
	for i, row := range table[:n] {
		sigma[i] = cmp.Or(row.Chi, row.Sigma) // a file has one of the two
		nodes[i] = lightcone.Node{Inside: multipole.Field{U: row.U, Ut: row.Ut, Us: row.Us}, Infinity: row.Infinity, Horizon: row.Horizon}
	}
	return lightcone.NewHistory(sigma, nodes), table[n:]
}
