package geodesic

import (
	"math/big"
	"strconv"
)

// A wide is a number of 57 digits. It is for the few sums in which the digits of a float64 would all cancel.
type wide struct{ *big.Float }

func newWide() *big.Float { return new(big.Float).SetPrec(192) }

// widen takes a finite x for the shortest decimal that reads back as x, which is the one that a user typed.
func widen(x float64) wide {
	z, _ := newWide().SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return wide{z}
}

// exactly takes a finite x as it is.
func exactly(x float64) wide { return wide{newWide().SetFloat64(x)} }

func (x wide) plus(y wide) wide  { return wide{newWide().Add(x.Float, y.Float)} }
func (x wide) minus(y wide) wide { return wide{newWide().Sub(x.Float, y.Float)} }
func (x wide) times(y wide) wide { return wide{newWide().Mul(x.Float, y.Float)} }
func (x wide) over(y wide) wide  { return wide{newWide().Quo(x.Float, y.Float)} }
func (x wide) root() wide        { return wide{newWide().Sqrt(x.Float)} }

func (x wide) rounded() float64 {
	f, _ := x.Float64()
	return f
}

var half, one, two, twelve = widen(0.5), widen(1), widen(2), widen(12)
