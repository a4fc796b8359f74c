package lightcone

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/field/gravity"
	"github.com/selfforce/selfforce/internal/physics/field/scalar"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/reference"
)

func plunging(t *testing.T, energy, momentum float64) path.Path {
	t.Helper()
	o, err := geodesic.NewPlunge(energy, momentum, 1e8, 3000)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func radiated(t *testing.T, p Problem) []Wave {
	t.Helper()
	waves, err := Radiate(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return waves
}

// waveAt is a master field at a retarded time.
func waveAt(o path.Path, w Wave, time float64) complex128 {
	lo, hi := o.Traits().From, LastCone(o.Traits())
	for range 60 {
		if here, _ := Cone(o, (lo+hi)/2); here < time {
			lo = (lo + hi) / 2
		} else {
			hi = (lo + hi) / 2
		}
	}
	_, phi := Cone(o, hi)
	return w.At(hi).Infinity * cmplx.Rect(1, -float64(w.M)*phi)
}

func TestPlungesMatchTheReference(t *testing.T) {
	for _, f := range catalog.All {
		modes, compared := reference.LoadField(t, "plunge_waves.csv", f.Traits().Name), 0
		for _, row := range reference.LoadField(t, "plunge.csv", f.Traits().Name) {
			o, energy, bar := plunging(t, row["E"], row["J"]), 0.0, row["E_inf_err"]
			for _, w := range radiated(t, Problem{Field: f, Orbit: o, L: int(row["l"]), Tol: 1e-8}) {
				energy, bar = energy+w.Radiated.E, bar+math.Abs(w.Change.E)+1e-9*w.Radiated.E // as SumFlux has it
				for _, mode := range modes {
					if mode["E"] != row["E"] || mode["J"] != row["J"] || mode["l"] != row["l"] || int(mode["m"]) != w.M {
						continue
					}
					factor, want := field.WaveFactor(f, w.Mode), complex(mode["re"], mode["im"])
					got, err := factor*waveAt(o, w, mode["t_ret"]), cmplx.Abs(factor)*w.Err
					if compared++; !(cmplx.Abs(got-want) <= err+mode["err"] && err < 2e-7) {
						t.Errorf("%s %v: got %v ± %.1e", f.Traits().Name, mode, got, err)
					}
				}
			}
			if !(math.Abs(energy-row["E_inf"]) <= bar && bar < 5e-9) {
				t.Errorf("%s %v: got %.12g ± %.1e", f.Traits().Name, row, energy, bar)
			}
		}
		if compared != len(modes) {
			t.Errorf("%s: %d of %d values were compared", f.Traits().Name, compared, len(modes))
		}
	}
}

// The frequencies are those of the Python package qnm. The amplitudes must leave only overtones and a tail of the wave itself.
func TestRinging(t *testing.T) {
	for _, c := range []struct {
		field field.Field
		l     int
		omega complex128
	}{
		{gravity.Field, 2, 0.37367168442 - 0.08896231569i}, {gravity.Field, 3, 0.59944328844 - 0.09270304794i},
		{em.Field, 1, 0.24826326418 - 0.09248771795i}, {scalar.Field, 1, 0.29293613327 - 0.09765998891i},
	} {
		o := plunging(t, 1, 3.5)
		crossing, _ := Cone(o, o.Traits().To)
		for _, w := range radiated(t, Problem{Field: c.field, Orbit: o, L: c.l, Tol: 1e-7}) {
			r := w.Ringing
			if !(cmplx.Abs(r.Omega-c.omega) <= w.OmegaErr+1e-11 && w.OmegaErr < 1e-5) {
				t.Errorf("%s %v: ω = %v ± %.1e, want %v", c.field.Traits().Name, w.Mode, r.Omega, w.OmegaErr, c.omega)
			}
			// A fourth difference takes out the tail, which is smooth. The first overtone is then below 1%.
			var wave, rest complex128
			for j, weight := range []float64{1, -4, 6, -4, 1} {
				time := 35 + 3*float64(j)
				turn := cmplx.Exp(-1i * r.Omega * complex(time, 0))
				u := waveAt(o, w, crossing+time)
				wave += scale(weight, complex(modulus(r.Direct*turn), modulus(r.Mirror*turn))*cmplx.Rect(1, 3*real(r.Omega)*float64(j)))
				rest += scale(weight, u-r.Direct*turn-r.Mirror*cmplx.Conj(turn))
			}
			if !(modulus(rest) < 1e-2*modulus(wave)) {
				t.Errorf("%s %v: the ringing %v leaves %.1e of the wave", c.field.Traits().Name, w.Mode, r, modulus(rest)/modulus(wave))
			}
		}
	}
}

// The waveform itself must ring at those frequencies. Differences take out the tail, and what is left obeys a recurrence of two terms.
func TestTheWaveRingsAtTheQuasinormalFrequency(t *testing.T) {
	for f, want := range map[field.Field]complex128{gravity.Field: 0.37367168442 - 0.08896231569i, em.Field: 0.24826326418 - 0.09248771795i, scalar.Field: 0.29293613327 - 0.09765998891i} {
		const step, differences = 4, 8
		o := plunging(t, 1, 0)
		waves := radiated(t, Problem{Field: f, Orbit: o, L: max(1, f.Traits().Lowest), Tol: 1e-11})
		y := make([]float64, differences+4)
		for n := range y {
			y[n] = real(waveAt(o, waves[len(waves)-1], 75+step*float64(n)))
		}
		for range differences {
			for n := range len(y) - 1 {
				y[n] -= y[n+1]
			}
		}
		det := y[1]*y[1] - y[0]*y[2]
		a, b := (y[1]*y[2]-y[0]*y[3])/det, (y[1]*y[3]-y[2]*y[2])/det
		got := 1i * cmplx.Log(complex(a/2, -math.Sqrt(-b-a*a/4))) / step
		reference.NearComplex(t, f.Traits().Name+": ω", got, want, 1e-5)
	}
}
