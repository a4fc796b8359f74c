package lightcone

import (
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// Seconds estimates the processor time of one multipole.
func Seconds(f field.Field, o *geodesic.Orbit, l int, tol float64, local bool) float64 { return 0.01 }
