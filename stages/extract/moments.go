package extract

import (
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// moments sums the modes of one multipole, by parity and then by point.
type moments [2][]struct{ mean, jump, check field.Moments }

// add takes in one mode at one point: the mean of its two sides, its jump, and the mean in the check.
func (m *moments) add(k field.Source, points []worldline.Point, i int, mean, jump, check multipole.Field) {
	sector := &m[field.Parity(k.Mode)]
	if *sector == nil {
		*sector = make([]struct{ mean, jump, check field.Moments }, len(points))
	}
	sum, at := &(*sector)[i], points[i].State
	sum.mean = sum.mean.Plus(k.Moments(mean, jump, at))
	sum.jump = sum.jump.Plus(k.Moments(jump, multipole.Field{}, at))
	sum.check = sum.check.Plus(k.Moments(check, jump, at))
}

func (m *moments) table(l int) []schemas.MomentRow {
	table := make([]schemas.MomentRow, 0, len(m[0])+len(m[1]))
	for parity, sector := range m {
		for i, sum := range sector {
			table = append(table, schemas.MomentRow{
				L: int32(l), Odd: parity == 1, Point: int32(i),
				Mean: rows.Sums(sum.mean), Jump: rows.Sums(sum.jump), Check: rows.Sums(sum.check),
			})
		}
	}
	return table
}
