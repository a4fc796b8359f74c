package plan

import (
	"cmp"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/solver/frequency"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/radiate"
)

// Frequency is the method that finds the radiation of a bound orbit one frequency at a time.
const Frequency = radiate.Method

// radiation lists the wants that it serves.
var radiation = []string{"fluxes", "waves"}

const (
	// quickSeconds is less than the light-cone method ever takes, so below it the two need no comparison.
	quickSeconds = 0.05
	// mostFrequencySeconds is where the method is refused. It is one task, of which an interruption would keep nothing.
	mostFrequencySeconds = 1800
)

// held is the list of wants that the summary names. With none, the frequency method and a path that has only waves hold the fluxes to the tolerance.
func (r Request) held() string {
	if r.Want == "" && (r.Method == Frequency || r.kind().name != "") {
		return "fluxes"
	}
	return r.Want
}

type frequencyMethod struct{}

func (frequencyMethod) params(p *Plan) radiate.Params {
	r := p.Request
	return radiate.Params{
		Field: r.Field, P: r.P, Ecc: r.Ecc, Tol: cmp.Or(r.Tol, DefaultTol), LMax: r.LMax,
		Want: r.held(), Harmonics: r.Want == "" || p.wants("waves"),
	}
}

func (m frequencyMethod) seconds(p *Plan) float64 {
	return frequency.Seconds(p.Field, p.Orbit, m.params(p).Goal())
}

// obstacle says why the method cannot serve the plan's request, and what to do. It is empty if it can.
func (frequencyMethod) obstacle(p *Plan) string {
	r := p.Request
	samples, grid := r.defaultSampling()
	other := slices.IndexFunc(p.wanted, func(w *want) bool { return !slices.Contains(radiation, w.name) })
	switch {
	case !p.hasFrequencies():
		return "is only for circles and bound orbits, whose waves have separate frequencies: drop --method"
	case r.Want != "" && other >= 0:
		return "gives no " + p.wanted[other].name + ", since its sums converge badly at the particle: drop --method, or give --want fluxes"
	case r.Times != nil || r.Window != nil || r.Samples != samples || r.Grid != grid:
		return "computes nothing at samples: drop --samples, --grid, --window and --times, or drop --method"
	case r.Step != 0 || r.FitTerms != 0:
		return "has no step and fits no tail: drop --step and --fit-terms"
	case r.Until != "":
		return "has only one stage: drop --until"
	case r.LMax > frequency.Highest(p.Orbit):
		return "cannot reach that lmax on so eccentric an orbit: drop --lmax, or drop --method"
	}
	return ""
}

// quicker reports whether the method serves the plan's wants in less processor time than the light-cone method.
func (m frequencyMethod) quicker(p *Plan) bool {
	if p.Request.Want == "" || m.obstacle(p) != "" {
		return false
	}
	seconds := m.seconds(p)
	if seconds < quickSeconds {
		return true
	}
	rival, _ := lightconeMethod{}.secondsTo(p, cmp.Or(p.Request.LMax, min(p.needed, p.mostChosenLMax())))
	return seconds < min(rival, mostFrequencySeconds)
}

func (m frequencyMethod) configure(p *Plan) error {
	if why := m.obstacle(p); why != "" {
		return refusal.Errorf("the method %s %s", Frequency, why)
	}
	seconds := m.seconds(p)
	if !(seconds <= mostFrequencySeconds) {
		return refusal.Errorf("the method %s would take over %s at e = %v, where the waves have very many frequencies: drop --method, or raise --tol",
			Frequency, Duration(mostFrequencySeconds), p.Request.Ecc)
	}
	p.Request.Tol = m.params(p).Tol
	p.noteTime(Frequency, seconds, seconds)
	return nil
}

func (m frequencyMethod) build(p *Plan) {
	params := m.params(p)
	t := graph.NewTask(radiate.Stage, p.Request.Subject(), params)
	t.Cost, p.Tasks = p.estimate.total, []*graph.Task{t}
	if p.save(t.Output(schemas.Fluxes.Name), t.Output(schemas.Summary.Name)); params.Harmonics {
		p.save(t.Output(schemas.Harmonics.Name))
	}
}
