package schemas

// The tables of the orbit stage.
var (
	Orbit     = define[OrbitRow]("orbit", 1, "The constants of the geodesic, in one row.")
	Worldline = define[WorldlineRow]("worldline", 1, "The points at which the force is computed: the samples, their mirror images in time, and a mesh for averages and interpolation. Other tables refer to a point by its row number, from 0.")
)

// OrbitRow is a row of Orbit.
type OrbitRow struct {
	Elements
	E       float64 `col:"E" unit:"1" doc:"energy per unit mass"`
	J       float64 `col:"J" unit:"M" doc:"angular momentum per unit mass"`
	Period  float64 `col:"T_r,null" unit:"M" doc:"radial period; null unless the orbit is bound and eccentric"`
	Angle   float64 `col:"Phi_r,null" unit:"rad" doc:"azimuth swept in a radial period; null unless the orbit is bound and eccentric"`
	Passage Passage `when:"scattering"`
	Fall    Fall    `when:"plunge"`
	Clock   float64 `col:"clock_err,null" unit:"1" doc:"the relative error of T_r, Phi_r, and any time or azimuth from periastron, from the rounding of the numbers that name the orbit"`

	U0        float64 `col:"U0,null" unit:"1" when:"bound" doc:"the mean of dt/dτ over τ, which is T_r over the proper period; null in older files"`
	Radial    float64 `col:"Omega_r,null" unit:"1/M" when:"bound" doc:"radial frequency 2π/T_r; on a circle that of small oscillations, and null if it is unstable"`
	Azimuthal float64 `col:"Omega_phi,null" unit:"1/M" when:"bound" doc:"mean azimuthal frequency Phi_r/T_r; null in older files"`
}

// Passage holds the constants of a scattering orbit.
type Passage struct {
	Periastron float64 `col:"r_min" unit:"M" doc:"radius of periastron"`
	Far        float64 `col:"r_max" unit:"M" doc:"radius out to which both legs were followed"`
	Angle      float64 `col:"angle" unit:"rad" doc:"scattering angle of the geodesic: the whole azimuth swept, less π"`
	AngleErr   float64 `col:"angle_err" unit:"rad" doc:"its error, which is that of clock_err"`
}

// WorldlineRow is a row of Worldline.
type WorldlineRow struct {
	Position
	RDot   float64 `col:"r_dot" unit:"1" doc:"dr/dτ"`
	Sigma  float64 `col:"sigma" unit:"1" when:"passage" doc:"the parameter σ in r = a (e cosh σ − 1), in which the mesh is laid; on a bound orbit that is χ, and on a plunge ln(3/r)"`
	Sample bool    `col:"sample" doc:"whether this is one of the samples asked for; they come first"`
	Mesh   bool    `col:"mesh" doc:"whether this is a node of the mesh; they come last"`
	Mirror int32   `col:"mirror" doc:"the point at −t, up to whole periods"`
	Weight float64 `col:"weight" unit:"1" doc:"share of the mean over t in one period; on a scattering orbit, of the integral over t/M"`
}
