package waves

import (
	"math"
	"math/cmplx"
	"slices"
)

// A Summit is where a mode is largest: its size there, the retarded time, and the rate at which its phase falls.
type Summit struct{ Height, Time, Omega float64 }

// Summit finds that of amplitude i, and its errors. The time and the rate are NaN if the mode is as large at an end.
func (w *Waves) Summit(i int) (top, err Summit) {
	const samples = order
	a, doubt := w.Amplitudes[i], w.Budget.errs[Index(w.Amplitudes[i].L, w.Amplitudes[i].M)]
	at := func(t float64) (value, slope complex128, turning float64) {
		n, b, _ := w.locate(t)
		p := &w.panels[n]
		rate, phi := p.amplitudes[i].slope(p.width), p.phi.slope(p.width)
		return b.sum(p.amplitudes[i][:]), b.sum(rate[:]), real(b.sum(phi[:]))
	}
	// rise is the rate of the size, and omega that of the phase.
	rates := func(t float64) (rise, omega float64) {
		value, slope, turning := at(t)
		return real(slope/value) * cmplx.Abs(value), float64(a.M)*turning - imag(slope/value)
	}

	var bases [samples]basis
	for j := range bases {
		bases[j] = basisAt(float64(j) / (samples - 1))
	}
	var times, sizes []float64
	best := 0
	for _, p := range w.panels {
		for j := min(1, len(times)); j < samples; j++ {
			times = append(times, p.from+p.width*float64(j)/(samples-1))
			sizes = append(sizes, math.Sqrt(power(bases[j].sum(p.amplitudes[i][:]))))
		}
	}
	// Each crest that may be the highest is climbed.
	highest, last := slices.Max(sizes), len(sizes)-1
	top = Summit{max(sizes[0], sizes[last]), math.NaN(), math.NaN()}
	var crests []Summit
	for j := 1; j < last; j++ {
		if sizes[j] < sizes[j-1] || sizes[j] <= sizes[j+1] || sizes[j] < 0.9*highest {
			continue
		}
		lo, hi := times[j-1], times[j+1]
		for range 36 {
			if rise, _ := rates((lo + hi) / 2); rise > 0 {
				lo = (lo + hi) / 2
			} else {
				hi = (lo + hi) / 2
			}
		}
		value, _, _ := at(hi)
		if crests = append(crests, Summit{Height: max(sizes[j], cmplx.Abs(value)), Time: hi}); crests[len(crests)-1].Height > top.Height {
			top, best = crests[len(crests)-1], j
		}
	}
	if err = (Summit{doubt, math.NaN(), math.NaN()}); top.Height-2*doubt <= max(sizes[0], sizes[last]) {
		return Summit{top.Height, math.NaN(), math.NaN()}, err
	}

	// An error of the mode is taken to change no faster than this, which is well above its ringing.
	pace, step := float64(a.L+4), (times[best+1]-times[best-1])/4
	riseBefore, omegaBefore := rates(top.Time - step)
	riseAfter, omegaAfter := rates(top.Time + step)
	bend := math.Abs(riseBefore-riseAfter) / (2 * step)
	err.Time = min(pace*doubt/bend, 3*math.Sqrt(doubt/bend)) + 1e-9*step
	_, top.Omega = rates(top.Time)
	err.Omega = math.Abs(omegaAfter-omegaBefore)/(2*step)*err.Time + pace*doubt/top.Height
	for _, crest := range crests {
		if _, omega := rates(crest.Time); crest.Height > top.Height-2*doubt {
			err.Time, err.Omega = max(err.Time, 1.5*math.Abs(crest.Time-top.Time)), max(err.Omega, 1.5*math.Abs(omega-top.Omega))
		}
	}
	return top, err
}
