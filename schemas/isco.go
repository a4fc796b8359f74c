package schemas

// The tables of the isco stage.
var (
	ISCO        = define[ISCORow]("isco", 1, "The conservative shift of the innermost stable circular orbit, in one row, and the limits at p = 6 that give it.")
	ISCOOrbits  = defineBound[ISCOOrbitRow]("isco_orbits", 1, "The slightly eccentric orbits from which the shift of the innermost stable circular orbit is extrapolated, farthest first.")
	ISCOCircles = define[ISCOCircleRow]("isco_circles", 1, "The circular orbits around p = 6 that give the shift of its frequency by a second route, innermost first.")
)

// Response holds the coefficients of the conservative force near a circle. Of a
// scalar force they describe the part that accelerates, F_α + u_α (F·u).
type Response struct {
	F0    float64 `col:"F0" unit:"q^2/M^2" doc:"F₀ in F^r = F₀ + α δr"`
	Alpha float64 `col:"alpha" unit:"q^2/M^3" doc:"α in F^r = F₀ + α δr"`
	Beta  float64 `col:"beta" unit:"q^2/M" doc:"β in F_φ = β dr/dτ"`
}

// ISCOShift is the shift of the innermost stable circular orbit.
type ISCOShift struct {
	Radius    float64 `col:"delta_r" unit:"q^2/mu" when:"force" doc:"the shift Δr of its radius from 6 M"`
	Frequency float64 `col:"delta_Omega_over_Omega" unit:"q^2/(mu M)" doc:"the shift ΔΩ/Ω of its frequency: from the force on a charge, and from circular orbits for gravity"`
}

// ISCORow is a row of ISCO.
type ISCORow struct {
	Shift       ISCOShift
	ShiftErr    ISCOShift `col:"*_err" doc:"error"`
	Response    Response  `when:"force"`
	ResponseErr Response  `col:"*_err" when:"force" doc:"error"`
	Circles     float64   `col:"delta_Omega_over_Omega_circles,null" unit:"q^2/(mu M)" doc:"ΔΩ/Ω by a second route, from the potential on circular orbits alone; null in the files of the first release"`
	CirclesErr  float64   `col:"delta_Omega_over_Omega_circles_err,null" unit:"q^2/(mu M)" doc:"its error"`
	Field       string    `col:"field,null" doc:"em, scalar or gravity"`
	COmega      float64   `col:"C_Omega" unit:"mu/M" when:"gravity" doc:"C_Ω = 1 + ΔΩ/Ω, the relative shift of (M + μ) Ω"`
	COmegaErr   float64   `col:"C_Omega_err" unit:"mu/M" when:"gravity" doc:"its error"`
}

// ISCOOrbitRow is a row of ISCOOrbits.
type ISCOOrbitRow struct {
	Elements
	Response    Response
	ResponseErr Response `col:"*_err" doc:"error from that of the force"`
}

// ISCOCircleRow is a row of ISCOCircles.
type ISCOCircleRow struct {
	P            float64 `col:"p" unit:"M" doc:"radius"`
	Omega        float64 `col:"Omega" unit:"1/M" doc:"frequency dφ/dt"`
	Potential    float64 `col:"S" unit:"q/M" doc:"the regular potential at the particle: Φ of a scalar charge, A_α u^α of an electric one, or ½ h_uu of a mass"`
	PotentialErr float64 `col:"S_err" unit:"q/M" doc:"its error"`
}
