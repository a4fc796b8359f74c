// Package request declares and documents what a program can ask of package
// selfforce. That package has every one of these types under a name of its own,
// so a program need not import this one.
package request

// Request asks for the self-force on one orbit. Only the orbit is needed, by one of
// four pairs of numbers; a zero stands for the default.
// Later versions may add fields, so name those you set.
//
// A field's tag gives its name in the manifest of a results folder.
type Request struct {
	// P and Ecc are the semi-latus rectum p, in units of M, and the eccentricity e.
	P   float64 `key:"p"`
	Ecc float64 `key:"e"`
	// Speed and Impact name a scattering orbit, in place of P and Ecc: by its speed v
	// at infinity, in units of c, and its impact parameter b, in units of M.
	Speed  float64 `key:"speed,omitempty"`
	Impact float64 `key:"impact,omitempty"`
	// Periastron and Apastron name a bound orbit by its least and greatest radius, in units of M.
	Periastron float64 `key:"periastron,omitempty"`
	Apastron   float64 `key:"apastron,omitempty"`
	// Energy and AngularMomentum name an orbit by E and J per unit mass, with J in units
	// of M. It is bound if E < 1, and scatters if E > 1. The request of a result has P
	// and Ecc, or Speed and Impact, in place of these two pairs.
	Energy          float64 `key:"energy,omitempty"`
	AngularMomentum float64 `key:"angular_momentum,omitempty"`
	// Plunge says that Energy and AngularMomentum, or Speed and Impact, name a geodesic from infinity
	// through the horizon, with E ≥ 1 and J ≥ 0. It gives radiation and no force, and has t = φ = 0
	// at r = 3. The request of a result has the first pair.
	Plunge bool `key:"plunge,omitempty"`
	// Field is "em" (the default), "scalar" or "gravity".
	Field string `key:"field,omitempty"`
	// Want, if not empty, lists with commas the results to compute: "force", "fluxes", "redshift",
	// "angle" or "waves". The work and Tol then apply to those alone. The default is all that the field and
	// the orbit have. It is a string so that requests can be compared with ==.
	Want string `key:"want,omitempty"`
	// Method is "lightcone", "frequency", "faraday" or "lorenz". The second gives only the radiation of
	// a bound orbit. The last two are the paper's, and are only for the electric field on a bound orbit.
	// The default is lightcone, or frequency if that gives all of Want sooner.
	Method string `key:"method"`
	// Tol is the wanted error: of the force, as a share of each component's peak; and
	// of the changes of a scattering angle, the losses, and gravity's total fluxes and
	// redshift, as a share of their values. It picks ℓmax and the resolution. The default
	// is 1e-8, and none for the paper's methods.
	Tol float64 `key:"tol,omitempty"`
	// LMax is the last multipole, in place of the one that Tol picks.
	LMax int `key:"lmax,omitempty"`
	// Step is the step h of the paper's methods, in units of M. The default takes
	// about a minute on two cores.
	Step float64 `key:"step,omitempty"`
	// Refine divides Step by ℓ for each multipole, as the paper does for "lorenz".
	Refine bool `key:"refine,omitempty"`
	// Advanced says how to find the advanced force: "reflect" (the default) mirrors
	// the retarded force in time, and "evolve" runs one of the paper's methods backwards.
	Advanced string `key:"advanced,omitempty"`
	// Slice, if not nil, is a time from periastron at which the paper's methods also
	// keep each mode and its constraints at all radii.
	Slice *float64 `key:"slice,omitempty"`
	// FitTerms, if not 0, fits that many terms to the tail of the mode sum, as the
	// paper does with one. By default the tail is computed, which is more accurate.
	FitTerms int `key:"fit_terms,omitempty"`
	// Samples is the number of rows of the force; the default is 128, or 257 on a
	// scattering orbit. A circle has one.
	Samples int `key:"samples"`
	// Grid is the variable in which they are evenly spaced: "phi" (the default), "chi" or "t".
	// A scattering orbit also has "arc", which is φ ± ln r, and is its default.
	Grid string `key:"grid"`
	// Window holds the times of the first and the last sample, from periastron.
	// If nil, the samples cover one radial period from periastron, or a scattering
	// orbit out to a thousand times the radius of periastron.
	Window *[2]float64 `key:"window,omitempty"`
	// Times, if not nil, points to the times of the samples from periastron, in place
	// of Samples, Grid and Window. It is a pointer so that requests can be compared with ==.
	Times *[]float64 `key:"times,omitempty"`
	// Inclination, if not nil, is the angle in degrees between the orbit's axis and the
	// observer whose h₊ and h× the report shows. The default is 60. It is only for
	// gravity, and changes no table.
	Inclination *float64 `key:"inclination,omitempty"`
	// Until names the last stage to run; the default is all of them.
	Until string `key:"until,omitempty"`
}
