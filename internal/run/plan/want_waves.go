package plan

import (
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/results/wavetable"
	"github.com/selfforce/selfforce/schemas"
)

// wavesWant is the strain from any direction, or each mode of a charge, as a share of the peak.
var wavesWant = &want{
	name: "waves", needs: atInfinity, lacks: fluxesWant.lacks,
	plan: func(p *Plan) {
		if p.saveWaves(); p.Path.Traits().Repeats() {
			p.saveHarmonics()
		}
	},
	ease: func(p *Plan) (decay, slack float64) { return wavetable.Decay(p.Path), 1 },
	// The multipoles that are left out are a geometric series, from about the size of the peak.
	guess: func(p *Plan, tol float64) (int, float64) {
		ratio := wavetable.Decay(p.Path)
		lmax := max(p.Field.Traits().Lowest+2, int(math.Ceil(math.Log(tol*(1-ratio))/math.Log(ratio))))
		return lmax, max(tol, min(1e-3, 0.03*math.Pow(ratio, float64(max(p.Request.LMax, p.mostChosenLMax())))))
	},
}

// saveWaves adds to the results what gives the waves at any time, and the spectrum of a path that does not repeat.
func (p *Plan) saveWaves() {
	p.feed(ofSolver(p.extracts(), schemas.Amplitudes.Name)...)
	if p.wavesOnly() {
		p.feed(ofSolver(p.extracts(), schemas.Ringdown.Name)...)
		p.saveAnalyzed(schemas.Ringdown.Name)
	}
	if p.saveAnalyzed(schemas.Amplitudes.Name); !p.Path.Traits().Repeats() {
		p.saveAnalyzed(schemas.Spectrum.Name)
	}
}

// saveHarmonics adds that table to the results, unless it would have many millions of rows. About
// ten modes of each ℓ matter, and their harmonics reach beyond ℓ times the angular speed at periastron.
func (p *Plan) saveHarmonics() {
	const most = 4e6
	t, lmax := p.Path.Traits(), float64(p.Request.LMax)
	if count := 8 * lmax * lmax * p.Path.State(t.Closest).Omega() * t.Period / (2 * math.Pi); count > most {
		p.Notices = append(p.Notices, fmt.Sprintf("this orbit has about %.0e harmonics, too many for their table, which is left out; selfforce waves does not need it", count))
		return
	}
	p.saveAnalyzed(schemas.Harmonics.Name)
}
