package multipole

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/selfforce/selfforce/internal/reference"
)

func TestSpinWeightedClosedForms(t *testing.T) {
	for _, theta := range []float64{0, 0.3, math.Pi / 2, 2.5, math.Pi} {
		sin, cos := math.Sincos(theta)
		root := func(x float64) float64 { return math.Sqrt(x / math.Pi) }
		for k, want := range map[Mode]float64{
			{2, 2}:  root(5.0/64) * (1 + cos) * (1 + cos),
			{2, 1}:  root(5.0/16) * sin * (1 + cos),
			{2, 0}:  root(15.0/32) * sin * sin,
			{2, -1}: root(5.0/16) * sin * (1 - cos),
			{2, -2}: root(5.0/64) * (1 - cos) * (1 - cos),
			{3, 3}:  -root(21.0/128) * sin * (1 + cos) * (1 + cos),
			{3, 2}:  root(7.0/64) * (1 + cos) * (1 + cos) * (3*cos - 2),
			{3, -3}: root(21.0/128) * sin * (1 - cos) * (1 - cos),
			{1, 1}:  0,
		} {
			reference.Near(t, fmt.Sprint(k, " at ", theta), k.SpinWeighted(-2, theta), want, 1e-14)
		}
	}
}

func TestSpinZeroIsTheOrdinaryHarmonic(t *testing.T) {
	for l := range 40 {
		for m := range l + 1 {
			k := Mode{l, m}
			reference.Near(t, fmt.Sprint(k), k.SpinWeighted(0, math.Pi/2), k.Y(), 1e-13)
		}
	}
}

func TestSpinWeightedAreOrthonormal(t *testing.T) {
	for _, pair := range [][2]Mode{{{120, 7}, {120, 7}}, {{120, -90}, {120, -90}}, {{120, 7}, {119, 7}}, {{60, 0}, {4, 0}}} {
		product := func(cos float64) float64 {
			return 2 * math.Pi * pair[0].SpinWeighted(-2, math.Acos(cos)) * pair[1].SpinWeighted(-2, math.Acos(cos))
		}
		want := 0.0
		if pair[0] == pair[1] {
			want = 1
		}
		reference.Near(t, fmt.Sprint(pair), quad.Fixed(product, -1, 1, 128, quad.Legendre{}, 0), want, 1e-11)
	}
}
