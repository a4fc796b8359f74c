package schemas

// The tables of the orbit stage.
var (
	Orbit     = define[OrbitRow]("orbit", 1, "The constants of the geodesic, in one row.")
	Worldline = define[WorldlineRow]("worldline", 1, "The points at which the force is computed: the samples, their mirror images in time, and a mesh for averages and interpolation. Other tables refer to a point by its row number, from 0.")
)

// OrbitRow is a row of Orbit.
type OrbitRow struct {
	Elements
	E      float64 `col:"E" unit:"1" doc:"energy per unit mass"`
	J      float64 `col:"J" unit:"M" doc:"angular momentum per unit mass"`
	Period float64 `col:"T_r,null" unit:"M" doc:"radial period; null on a circle"`
	Angle  float64 `col:"Phi_r,null" unit:"rad" doc:"azimuth swept in a radial period; null on a circle"`
}

// WorldlineRow is a row of Worldline.
type WorldlineRow struct {
	Position
	RDot   float64 `col:"r_dot" unit:"1" doc:"dr/dτ"`
	Sample bool    `col:"sample" doc:"whether this is one of the samples asked for; they come first"`
	Mesh   bool    `col:"mesh" doc:"whether this is a node of the mesh; they come last"`
	Mirror int32   `col:"mirror" doc:"the point at −χ, up to whole periods"`
	Weight float64 `col:"weight" unit:"1" doc:"share of the mean over t in one period"`
}
