package analyze

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
)

// radiation sums what the modes radiate, and returns all the energy and angular
// momentum that leave. Everything is null if there are no modes.
func (s *summary) radiation(o path.Path, modes []schemas.CheckedFluxRow, tol float64) (energy, momentum modesum.Integral) {
	var sums [4]modesum.Integral
	for c := range sums {
		if intoHorizon := c%2 == 1; !intoHorizon || !o.Traits().WavesOnly() {
			sums[c] = total(o, modes, c, tol)
		}
	}
	columns := func(of func(modesum.Integral) float64) schemas.Radiated {
		return schemas.Radiated{EInfinity: of(sums[0]), EHorizon: of(sums[1]), JInfinity: of(sums[2]), JHorizon: of(sums[3])}
	}
	s.Radiated, s.RadiatedErr = columns(func(x modesum.Integral) float64 { return x.Value }), columns(modesum.Integral.Total)
	s.Flux, s.FluxErr = schemas.Flux(s.Radiated), schemas.Flux(s.RadiatedErr)
	return sums[0].Plus(sums[1]), sums[2].Plus(sums[3])
}

func column(r schemas.Radiated, c int) float64 {
	return [...]float64{r.EInfinity, r.EHorizon, r.JInfinity, r.JHorizon}[c]
}

// total sums one column over the modes.
func total(o path.Path, modes []schemas.CheckedFluxRow, c int, tol float64) modesum.Integral {
	if len(modes) == 0 {
		return modesum.Integral{Value: math.NaN(), Tail: math.NaN()}
	}
	values, changes := make([]float64, modes[len(modes)-1].L+1), make([]modesum.ModeError, len(modes))
	for i, mode := range modes {
		values[mode.L] += column(schemas.Radiated(mode.Flux), c) + column(mode.Radiated, c) // a file has one of the two
		changes[i] = modesum.ModeError{Change: column(mode.Change, c), Rounding: column(mode.Rounding, c)}
	}
	x := modesum.SumFlux(o, values[modes[0].L:], changes, min(tol, lightcone.Loosest))
	if t := o.Traits(); c == 2 {
		x.Ends = t.First.OutflowError(x.Value) + t.Last.OutflowError(x.Value)
	}
	return x
}
