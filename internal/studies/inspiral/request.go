package inspiral

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
)

// Request is the public request, with the methods that check it.
type Request request.Inspiral

// The defaults and the limits of a request.
const (
	DefaultTol      = 1e-6
	DefaultWavesTol = 1e-4
	DefaultSamples  = 256

	MinTol      = 1e-9
	MinWavesTol = 1e-8
	MaxTol      = 1e-2
	MaxSamples  = 100000
	MaxCoupling = 0.1
	MaxP        = 1e5
	MaxEcc      = 0.9
	MinGap      = 1e-3
)

// Direct integration is the default up to quickTurns, and is refused beyond mostTurns.
const (
	quickTurns = 3e3
	mostTurns  = 3e6
)

// The seconds that one turn takes on the cheapest orbits, and on the costliest.
const leastTurnSeconds, mostTurnSeconds = 1e-4, 3e-3

// Waves is the one thing that an inspiral can want.
const Waves = "waves"

// leastUsualForceTol is one that a patch still reaches nearly everywhere.
const leastUsualForceTol = 1e-8

// mostAngle bounds a starting phase. More is probably in degrees.
const mostAngle = 4 * math.Pi

// countableTurns is as many as floating point can tell apart, with digits to spare for the phase within one.
const countableTurns = 1e14

// complete checks a request, and fills in its defaults. Every error is a *refusal.Error.
func (r Request) complete() (Request, error) {
	f, err := catalog.Named(r.Field)
	if err != nil {
		return r, refusal.Errorf("%v", err)
	}
	r.Field = f.Traits().Name
	if r.Times != nil && r.Samples != 0 {
		return r, refusal.Errorf("the rows are given twice: give either --samples or --times")
	} else if r.Times == nil {
		r.Samples = cmp.Or(r.Samples, DefaultSamples)
	}
	if !f.Traits().Force {
		r.Mode = cmp.Or(r.Mode, inspiral.Adiabatic)
	}
	if r.Want = strings.ToLower(strings.TrimSpace(r.Want)); r.Want == Waves {
		r.Tol = cmp.Or(r.Tol, DefaultWavesTol)
		r.ForceTol = cmp.Or(r.ForceTol, r.usualForceTol())
	}
	r.Part, r.Tol = cmp.Or(r.Part, inspiral.Full), cmp.Or(r.Tol, DefaultTol)
	if r.Ecc == 0 {
		r.Ecc = 0 // not −0, which would be another key
	}
	if r.TimeLeft != 0 {
		if r.P != 0 {
			return r, refusal.Errorf("the start is given twice: give either -p or --time-left")
		}
		if r.P = MaxP; r.checkStart() == nil && r.checkSettings() == nil {
			r.P = r.guessStart(f.Traits().Lowest == 2)
		}
	}
	if err := cmp.Or(r.checkStart(), r.checkSettings(), r.checkWaves(), r.checkTimes()); err != nil {
		return r, err
	}
	turns := r.turns()
	switch {
	case turns <= quickTurns:
		r.Mode = cmp.Or(r.Mode, inspiral.Direct)
	default:
		r.Mode = cmp.Or(r.Mode, inspiral.Averaged)
	}
	switch {
	case !f.Traits().Force && !r.fluxes():
		return r, refusal.Errorf("--mode %s needs the local force, and that of %s depends on the gauge: use --mode adiabatic", r.Mode, r.Field)
	case turns > countableTurns:
		return r, refusal.Errorf("this inspiral has over %g turns, and rounding would leave nothing of its phase: give a shorter --duration, or a larger --coupling", countableTurns)
	case r.Mode == inspiral.Direct && turns > mostTurns:
		return r, refusal.Errorf("this inspiral has about %.0e turns, and --mode direct would need between %s and %s for them: use --mode averaged, or give a shorter --duration",
			turns, plan.Duration(turns*leastTurnSeconds), plan.Duration(turns*mostTurnSeconds))
	}
	return r, nil
}

func (r Request) checkStart() error {
	if err := geodesic.Check(r.P, r.Ecc); err != nil {
		return refusal.Errorf("%v", err)
	}
	switch {
	case orbitfit.Gap(r.P, r.Ecc) < MinGap*(1-1e-9):
		return refusal.Errorf("p = %v is inside or too near the separatrix at 6 + 2e = %.12g, where an inspiral ends: start at least %g above it", r.P, 6+2*r.Ecc, MinGap)
	case r.P > MaxP:
		return refusal.Errorf("p = %v is beyond the force model: give p ≤ %g", r.P, MaxP)
	case !(math.Abs(r.Chi) <= mostAngle && math.Abs(r.Phi) <= mostAngle):
		return refusal.Errorf("chi0 = %v or phi0 = %v is out of range: give radians, from -4π to 4π", r.Chi, r.Phi)
	case !(r.TimeLeft >= 0) || math.IsInf(r.TimeLeft, 0):
		return refusal.Errorf("time-left = %v is not a span of time: give a positive number", r.TimeLeft)
	case r.Ecc > MaxEcc:
		return refusal.Errorf("e = %v is beyond the force model: give 0 ≤ e ≤ %g", r.Ecc, MaxEcc)
	}
	return nil
}

func (r Request) checkSettings() error {
	switch {
	case !(r.Coupling > 0):
		return refusal.Errorf("coupling = %v is not positive: give 0 < coupling ≤ %g, such as 1e-3", r.Coupling, MaxCoupling)
	case r.Coupling > MaxCoupling:
		return refusal.Errorf("coupling = %v is too large for a force of first order: give 0 < coupling ≤ %g", r.Coupling, MaxCoupling)
	case !(r.Duration >= 0) || math.IsInf(r.Duration, 0):
		return refusal.Errorf("duration = %v is not a span of time: give a positive number, or none to go on to the separatrix", r.Duration)
	case r.Mode != "" && r.Mode != inspiral.Direct && r.Mode != inspiral.Averaged && r.Mode != inspiral.Adiabatic:
		return refusal.Errorf("there is no mode %q: use %s, %s or %s", r.Mode, inspiral.Direct, inspiral.Averaged, inspiral.Adiabatic)
	case r.Part != inspiral.Full && r.Part != inspiral.Dissipative:
		return refusal.Errorf("there is no part %q to drive an inspiral: use %s or %s", r.Part, inspiral.Full, inspiral.Dissipative)
	case !(r.Tol >= MinTol && r.Tol <= MaxTol):
		return refusal.Errorf("tol = %v is out of range: give %g ≤ tol ≤ %g", r.Tol, MinTol, MaxTol)
	case r.Times == nil && (r.Samples < 2 || r.Samples > MaxSamples):
		return refusal.Errorf("samples = %d is out of range: give 2 ≤ samples ≤ %d", r.Samples, MaxSamples)
	}
	return nil
}

func (r Request) checkWaves() error {
	switch {
	case r.Want == "" && r.ForceTol != 0:
		return refusal.Errorf("--force-tol is for an inspiral with --want waves: without them, --tol is that of the force")
	case r.Want == "":
	case r.Want != Waves:
		return refusal.Errorf("an inspiral has no %q to want: use --want %s, or nothing for the track alone", r.Want, Waves)
	case r.Tol < MinWavesTol:
		return refusal.Errorf("tol = %v is out of range for waves: give %g ≤ tol ≤ %g; --force-tol sets the error of the phase", r.Tol, MinWavesTol, MaxTol)
	case !(r.ForceTol >= MinTol && r.ForceTol <= MaxTol):
		return refusal.Errorf("force-tol = %v is out of range: give %g ≤ force-tol ≤ %g", r.ForceTol, MinTol, MaxTol)
	}
	return nil
}

// usualForceTol is far below the waves' tolerance, since the phase multiplies it, and more so for the
// fluxes, which are cheap. It has the digits that a user would type, since it is part of a key.
func (r Request) usualForceTol() float64 {
	share := 1e-2
	if r.fluxes() {
		share = 1e-4
	}
	tol, _ := strconv.ParseFloat(strconv.FormatFloat(share*r.Tol, 'e', 10, 64), 64)
	return max(leastUsualForceTol, tol)
}

func (r Request) checkTimes() error {
	if r.Times == nil {
		return nil
	}
	if n := len(*r.Times); n == 0 || n > MaxSamples {
		return refusal.Errorf("there are %d times: give from 1 to %d", n, MaxSamples)
	}
	end := math.MaxFloat64
	if r.Duration > 0 {
		end = r.Duration
	}
	for _, t := range *r.Times {
		if !(t >= 0 && t <= end) {
			return refusal.Errorf("the time %v is out of range: give times from the start at 0 to the end, which a longer --duration moves", t)
		}
	}
	return nil
}

// turns estimates the number of turns, within a factor of two or three for a
// charge, before there is any model. In a weak field, an electric charge loses
// the angular momentum 2ε/(3p) in each radian, and a scalar one half of that.
func (r Request) turns() float64 {
	momentum := func(p float64) float64 { return p / math.Sqrt(p-3-r.Ecc*r.Ecc) }
	end := 6 + 2*r.Ecc
	turns := (momentum(r.P) - momentum(end)) * (r.P + end) / (2 * math.Pi * r.Coupling)
	if r.Duration > 0 {
		turns = min(turns, r.Duration/(2*math.Pi*math.Pow(r.P/(1-r.Ecc*r.Ecc), 1.5)))
	}
	return turns
}

func (r Request) problem() inspiral.Problem {
	return inspiral.Problem{
		P: r.P, Ecc: r.Ecc, Chi: r.Chi, Phi: r.Phi,
		Coupling: r.Coupling, Duration: r.Duration, Mode: r.Mode, Dissipative: r.Part == inspiral.Dissipative,
	}
}

// Command is the command line that asks for the same.
func (r Request) Command() string {
	words := []string{"selfforce inspiral -p", naming.Number(r.P), "-e", naming.Number(r.Ecc)}
	add := func(flag, value, byDefault string) {
		if value != byDefault {
			words = append(words, "--"+flag, value)
		}
	}
	add("chi0", naming.Number(r.Chi), "0")
	add("phi0", naming.Number(r.Phi), "0")
	add("field", r.Field, catalog.Names()[0])
	add("coupling", naming.Number(r.Coupling), "")
	add("duration", naming.Number(r.Duration), "0")
	add("mode", r.Mode, "")
	add("part", r.Part, inspiral.Full)
	if add("want", r.Want, ""); r.Want == "" {
		add("tol", naming.Number(r.Tol), naming.Number(DefaultTol))
	} else {
		add("tol", naming.Number(r.Tol), naming.Number(DefaultWavesTol))
		add("force-tol", naming.Number(r.ForceTol), naming.Number(r.usualForceTol()))
	}
	const mostListed = 200
	switch {
	case r.Times == nil:
		add("samples", strconv.Itoa(r.Samples), strconv.Itoa(DefaultSamples))
	case len(*r.Times) > mostListed:
		return "selfforce export inspiral.parquet | " + strings.Join(words, " ") + " --times @-"
	default:
		var times []string
		for _, t := range *r.Times {
			times = append(times, naming.Number(t))
		}
		add("times", strings.Join(times, ","), "")
	}
	return strings.Join(words, " ")
}
