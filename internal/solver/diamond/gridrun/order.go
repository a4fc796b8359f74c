package gridrun

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Order fits the n of error ∝ stepⁿ.
func Order(steps, errors []float64) float64 {
	x, y := make([]float64, len(steps)), make([]float64, len(steps))
	for i := range steps {
		x[i], y[i] = math.Log(steps[i]), math.Log(errors[i])
	}
	_, n := stat.LinearRegression(x, y, nil, false)
	return n
}
