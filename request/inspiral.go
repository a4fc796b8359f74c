package request

// Inspiral asks for the motion of a particle under its own self-force. It needs
// Coupling, and P or TimeLeft; a zero stands for the default. Later versions may add fields,
// so name those you set.
type Inspiral struct {
	// Field is "em" (the default), "scalar" or "gravity".
	Field string `json:"field"`
	// P and Ecc name the geodesic on which the particle starts.
	P   float64 `json:"p"`
	Ecc float64 `json:"e"`
	// TimeLeft, in place of P, asks for the start from which the inspiral lasts so long until
	// the separatrix, in units of M. The request of a result has the P that was found instead.
	TimeLeft float64 `json:"time_left,omitempty"`
	// Chi and Phi are the anomaly χ and the azimuth φ at the start, in radians. χ is 0 at periastron.
	Chi float64 `json:"chi0,omitempty"`
	Phi float64 `json:"phi0,omitempty"`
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
	// Want is "waves" to compute the waveform too, or empty.
	Want string `json:"want,omitempty"`
	// Tol is the wanted error of the force model, as a share of the mean drag. The default is 1e-6.
	// If waves are wanted it is that of their model, as a share of their peak, and the default is 1e-4.
	Tol float64 `json:"tol"`
	// ForceTol is then that of the force model, on which the phase depends. The default
	// is Tol/100, or Tol/10000 if the mode is adiabatic, but at least 1e-8.
	ForceTol float64 `json:"force_tol,omitempty"`
	// Samples is the number of rows, which are evenly spaced in time. The default is 256.
	Samples int `json:"samples"`
	// Times, if not nil, points to the times of the rows, in place of Samples.
	// It is a pointer so that requests can be compared with ==.
	Times *[]float64 `json:"times,omitempty"`
}
