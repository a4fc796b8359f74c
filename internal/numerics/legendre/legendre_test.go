package legendre

import (
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
)

func value(p Series, eta float64) (sum float64) {
	values := make([]float64, len(p))
	Fill(values, 2*eta-1)
	for k, c := range p {
		sum += c * values[k]
	}
	return sum
}

func TestFillGivesTheGeneratingFunction(t *testing.T) {
	const h = 0.4
	p := make(Series, 60)
	for k := range p {
		p[k] = math.Pow(h, float64(k))
	}
	for _, eta := range []float64{0, 0.2, 0.77, 1} {
		reference.Near(t, "Σ hⁿ P_n", value(p, eta), 1/math.Sqrt(1-2*h*(2*eta-1)+h*h), 1e-14)
	}
}

func TestTheAlgebraOfSeries(t *testing.T) {
	p := Plus(P(0).TimesEta(5), -3, P(0).TimesEta(2)) // η⁵ − 3η²
	for _, eta := range []float64{0, 0.3, 1} {
		reference.Near(t, "2p", value(p.Times(2), eta), 2*math.Pow(eta, 5)-6*eta*eta, 1e-14)
		reference.Near(t, "dp/dη", value(p.Derivative(), eta), 5*math.Pow(eta, 4)-6*eta, 1e-14)
		reference.Near(t, "∫p", value(p.Integral(), eta), (math.Pow(eta, 6)-1)/6-(eta*eta*eta-1), 1e-14)
	}
}
