package request

// Inspiral asks for the motion of a particle under its own self-force. It needs
// P and Coupling; a zero stands for the default. Later versions may add fields,
// so name those you set.
type Inspiral struct {
	// Field is "em" (the default), "scalar" or "gravity".
	Field string `json:"field"`
	// P and Ecc name the geodesic at whose periastron the particle starts.
	P   float64 `json:"p"`
	Ecc float64 `json:"e"`
	// Coupling is q²/(μM) for a charge q of mass μ, or μ/M for gravity.
	Coupling float64 `json:"coupling"`
	// Duration is the time at which to stop, in units of M. The inspiral stops
	// just short of the separatrix if that comes first, or if there is no duration.
	Duration float64 `json:"duration,omitempty"`
	// Mode is "direct", "averaged" or "adiabatic". The default is direct while
	// that is quick, and otherwise averaged. Gravity has only adiabatic.
	Mode string `json:"mode"`
	// Part is "full" (the default), or "dissipative" to leave out the conservative force.
	Part string `json:"part"`
	// Tol is the wanted error of the force model, as a share of the mean drag. The default is 1e-6.
	Tol float64 `json:"tol"`
	// Samples is the number of rows, which are evenly spaced in time. The default is 256.
	Samples int `json:"samples"`
}
