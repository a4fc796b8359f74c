package field

// Mass is a field whose source is the particle's mass, which adds to that of the hole, and makes it recoil.
type Mass interface {
	// FarPotential is the limit of r times the regular potential, far out on an orbit of energy E > 1.
	FarPotential(energy float64) float64
	// EnergyShift is E − γ per unit of μ/M, where γ is the Lorentz factor of the relative motion at infinity.
	EnergyShift(gamma float64) float64
}
