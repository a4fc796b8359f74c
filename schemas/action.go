package schemas

// Turn holds the changes of a scattering angle by the route from the radial action.
type Turn struct {
	Conservative float64 `col:"delta_angle_cons_action" unit:"q^2/(mu M)" doc:"conservative change of the angle, from the derivative of W"`
	Dissipative  float64 `col:"delta_angle_diss_action" unit:"q^2/(mu M)" doc:"dissipative change of the angle, from what is radiated"`
}

// Precession holds what the conservative force does to a bound orbit. What an orbit does not have is NaN,
// and what the run or its field does not have is zero.
type Precession struct {
	Period   float64 `col:"delta_T_r,null" unit:"q^2/mu" doc:"change of the radial period, at fixed E and J; null on a circle"`
	Angle    float64 `col:"delta_Phi_r,null" unit:"q^2/(mu M)" doc:"change of the azimuth that passes in a radial period, in radians, at fixed E and J; null on a circle"`
	Energy   float64 `col:"delta_E,null" unit:"q^2/(mu M)" doc:"change of a circle's energy per unit mass, at fixed Ω; null if e > 0"`
	Momentum float64 `col:"delta_J,null" unit:"q^2/mu" doc:"change of a circle's angular momentum per unit mass, at fixed Ω; null if e > 0"`
	Radial   float64 `col:"delta_Omega_r,null" unit:"q^2/(mu M^2)" doc:"change of the frequency of small oscillations about a circle, at fixed Ω; null unless e = 0 and p > 6"`
	Rho      float64 `col:"rho,null" unit:"mu/M" when:"gravity" doc:"ρ in (Ω_r/Ω)² = 1 − 6x + ρ μ/M, with x = ((M + μ) Ω)^(2/3); null unless e = 0 and p ≥ 6"`
	A        float64 `col:"eob_a,null" unit:"mu/M" when:"gravity" doc:"the effective-one-body potential a(u) at u = 1/p; null if e > 0"`
	DBar     float64 `col:"eob_dbar,null" unit:"mu/M" when:"gravity" doc:"the effective-one-body potential d̄(u) at u = 1/p; null unless e = 0 and p ≥ 6"`
}
