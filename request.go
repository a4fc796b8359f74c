package selfforce

import "github.com/selfforce/selfforce/internal/flow/plan"

// Request asks for the self-force on one orbit. Only P is needed; a zero
// stands for the default. Later versions may add fields, so name those you set.
type Request struct {
	// P and Ecc are the semi-latus rectum p, in units of M, and the eccentricity e.
	P   float64
	Ecc float64
	// Method is "lightcone" (the default), "faraday" or "lorenz".
	Method string
	// Tol is the wanted error, as a share of each component's peak. It picks ℓmax
	// and the resolution. The default is 1e-8, and none for the paper's methods.
	Tol float64
	// LMax is the last scalar multipole, in place of the one that Tol picks.
	LMax int
	// Step is the step h of the paper's methods, in units of M. The default takes
	// about a minute on two cores.
	Step float64
	// Refine divides Step by ℓ for each multipole, as the paper does for "lorenz".
	Refine bool
	// Advanced says how to find the advanced force: "reflect" (the default) mirrors
	// the retarded force in time, and "evolve" runs one of the paper's methods backwards.
	Advanced string
	// Slice, if not nil, is a time from periastron at which the paper's methods also
	// keep each mode and its constraints at all radii.
	Slice *float64
	// FitTerms, if not 0, fits that many terms to the tail of the mode sum, as the
	// paper does with one. By default the tail is computed, which is more accurate.
	FitTerms int
	// Samples is the number of rows of the force; the default is 128. A circle has one.
	Samples int
	// Grid is the variable in which they are evenly spaced: "phi" (the default), "chi" or "t".
	Grid string
	// Window holds the times of the first and the last sample, from periastron.
	// If nil, the samples cover one radial period from periastron.
	Window *[2]float64
	// Until names the last stage to run; the default is all of them.
	Until string
}

// Options says where and how to run. Results do not depend on them.
type Options struct {
	// Cache is the store's folder. The default is $SELFFORCE_CACHE, or else .selfforce.
	Cache string
	// Jobs is the number of tasks to run at once. The default is one for each core.
	Jobs int
	// Out, if not empty, is a folder to save the results in, under their names.
	Out string
	// Progress, if not nil, hears how the run goes. Its calls do not overlap.
	Progress func(Progress)
}

// Progress is one piece of news of a run.
type Progress struct {
	// Notice, if not empty, is a message for the user, and the only field set.
	Notice string
	// Task has begun to compute, has got further, or has finished.
	Task string
	// Computed and Cached say that it has finished, and how.
	Computed, Cached bool
	// Share estimates how much of the run is done, from 0 to 1.
	Share float64
}

// InputError is the error of a request or an option that is out of range.
// Its message names the cause and what is allowed.
type InputError = plan.InputError
