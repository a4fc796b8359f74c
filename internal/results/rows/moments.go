package rows

import (
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/schemas"
)

// Moments sums the modes of one multipole: at each point, by parity.
type Moments [][2]struct{ mean, check field.Moments }

// Add takes in one mode at point i: the mean of its two sides, the same in the check, and its jump.
func (m Moments) Add(k field.Source, i int, at path.State, mean, check, jump multipole.Field) {
	sum := &m[i][field.Parity(k.Mode)]
	sum.mean, sum.check = sum.mean.Plus(k.Moments(mean, jump, at)), sum.check.Plus(k.Moments(check, jump, at))
}

// Shares is the rows of the shares table.
func (m Moments) Shares(f field.Field, l int, points []worldline.Point) []schemas.ShareRow {
	table := make([]schemas.ShareRow, len(m))
	for i, p := range points {
		var mean, check field.Coupled
		for parity, sector := range f.Sectors() {
			if sum := &m[i][parity]; sector != nil {
				mean, check = mean.Plus(field.Couple(sector, l, sum.mean, p.State)), check.Plus(field.Couple(sector, l, sum.check, p.State))
			}
		}
		table[i] = schemas.ShareRow{L: int32(l), Point: int32(i), Mean: Coupled(mean), Check: Coupled(check)}
	}
	return table
}
