package plan

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/modesum"
)

// A want is a result that can be asked for. The stages that run, ℓmax, the solver's goal and
// the mesh all follow from the wants of a request, and the tolerance applies to those alone.
type want struct {
	name string
	// lacks says why the plan's field, path or method does not have it, and what to do. It is empty if they have.
	lacks func(p *Plan) string
	// usual reports whether a request that names no want gets it, where it is not lacking.
	usual func(p *Plan) bool
	needs need
	// guess returns the ℓmax that a tolerance is expected to need, and the tolerance that is worth working for.
	// A request that names no want goes by guessModeSum alone.
	guess func(p *Plan, tol float64) (lmax int, aim float64)
	// ease, if not nil, is for a want that differs from the force in how it converges. It returns the factor by which its terms
	// fall with each ℓ, and by how much the solver's allowance at the particle may be widened.
	ease func(p *Plan) (decay, slack float64)
	// plan adds its tasks and tables, by feed, save and saveAnalyzed.
	plan func(p *Plan)
}

// wants is in the order in which a request lists them.
var wants []*want

func init() { // a want may plan other requests
	wants = []*want{forceWant, fluxesWant, wavesWant, redshiftWant, angleWant, actionWant, precessionWant}
}

// Wants lists the names of the wants.
func Wants() (names []string) {
	for _, w := range wants {
		names = append(names, w.name)
	}
	return names
}

// A need is a set of things that the solver must get right, beside the total radiation.
type need int

const (
	atParticle need = 1 << iota // the field at the particle, on a mesh that can integrate it
	atSamples                   // each mode at the samples
	atInfinity                  // each mode at infinity, and not only its flux
)

func always(*Plan) bool { return true }

// guessModeSum is the guess of a want that is summed from the modes at the particle.
func guessModeSum(p *Plan, tol float64) (lmax int, aim float64) {
	return modesum.LMax(p.Field, p.Path, tol), modesum.Attainable(p.Field, p.Path, tol, max(p.Request.LMax, p.mostChosenLMax()))
}

// A demand is what some wants ask of a run together.
type demand struct {
	wanted       []*want
	need         need
	needed       int     // the ℓmax that the request's tolerance is expected to need
	aim          float64 // the tolerance that is worked for: the request's, unless that is out of reach
	decay, slack float64 // see want.ease
}

func (d demand) needs(n need) bool { return d.need&n != 0 }

func (d demand) wants(name string) bool {
	return slices.ContainsFunc(d.wanted, func(w *want) bool { return w.name == name })
}

// demandOf is that of a list of names, or of the usual wants if the list is empty.
func (p *Plan) demandOf(list string) (d demand, err error) {
	names := strings.Split(list, ",")
	for _, w := range wants {
		asked, why := slices.Contains(names, w.name), p.lacking(w)
		if asked && why != "" {
			return d, refusal.Errorf("--want %s: %s", w.name, why)
		} else if asked || list == "" && why == "" && w.usual != nil && w.usual(p) {
			d.wanted = append(d.wanted, w)
		}
	}
	tol := cmp.Or(p.Request.Tol, DefaultTol)
	if d.aim = math.Inf(1); list == "" && p.wavesOnly() {
		list, d.wanted = fluxesWant.name, []*want{fluxesWant, unheldWaves}
	} else if list == "" {
		d.wanted = append(d.wanted, sampledWaveform)
		d.needed, d.aim = guessModeSum(p, tol)
	}
	d.slack = math.Inf(1)
	for _, w := range d.wanted {
		decay, slack := modesum.Decay(p.Path), 1.0
		if w.ease != nil {
			decay, slack = w.ease(p)
		}
		d.decay, d.slack = max(d.decay, decay), min(d.slack, slack)
		if d.need |= w.needs; list != "" {
			lmax, aim := w.guess(p, tol)
			d.needed, d.aim = max(d.needed, lmax), min(d.aim, aim)
		}
	}
	return d, nil
}

// spellWants checks a list of wants, and writes it in one way however it was typed.
func spellWants(list string) (string, error) {
	if list == "" {
		return "", nil
	}
	names := strings.Fields(strings.ReplaceAll(strings.ToLower(list), ",", " "))
	for _, name := range names {
		if !slices.Contains(Wants(), name) {
			list, names = name, nil
		}
	}
	if len(names) == 0 {
		return "", refusal.Errorf("there is no result %q to want: use %s, or several with commas between them", list, strings.Join(Wants(), ", "))
	}
	return strings.Join(slices.DeleteFunc(Wants(), func(name string) bool { return !slices.Contains(names, name) }), ","), nil
}

// sampledWaveform is what a request with no want gets besides. No tolerance applies to it.
var sampledWaveform = &want{needs: atSamples, plan: (*Plan).saveWaveform}
