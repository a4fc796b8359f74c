package schemas

// The tables of the paper's methods, faraday and lorenz.
var (
	Grid        = define[GridRow]("grid", 1, "What the paper's methods keep of one multipole's grid. For each point of the world line in turn, at its time within half a period of periastron: a few time levels, each from the inside outwards. For a slice: the left, bottom, top and right corners of each cell. Values are not co-rotating, and a field that the mode does not have is null.")
	Constraints = define[ConstraintRow]("constraints", 1, "The violation of the constraints (faraday) or of the gauge condition (lorenz) by each even mode, on both sides of each sample. Values are co-rotating: multiplied by exp(imφ) of the particle.")
	Jumps       = define[JumpRow]("jumps", 1, "Each mode's jump across the world line, outside less inside, at each sample. Values are co-rotating: multiplied by exp(imφ) of the particle.")
	Slice       = define[SliceRow]("slice", 1, "Each mode and its constraints at one time, from the horizon out to the front of the initial burst. Values are not co-rotating.")
	Convergence = defineBound[ConvergenceRow]("convergence", 1, "One mode at several resolutions, coarsest first. A distance is the root mean square, over the samples and both sides, of the change in (u, r u_t/ℓ, r u_*/ℓ), as a share of that of the reference; u is ψ or ṽ.")
	ModeHistory = define[ModeHistoryRow]("mode_history", 1, "One mode just outside the particle, at several resolutions. Values are co-rotating: multiplied by exp(imφ) of the particle.")
)

// GridRow is a row of Grid.
type GridRow struct {
	Mode
	Check  bool       `col:"check" doc:"whether this is the cruder solution, from which the error is estimated"`
	Slice  bool       `col:"slice" doc:"whether this point is on the time slice, rather than next to the particle"`
	T      float64    `col:"t" unit:"M" doc:"time since periastron"`
	RStar  float64    `col:"rstar" unit:"M" doc:"tortoise coordinate r*"`
	Psi    complex128 `col:"psi,null" unit:"q" doc:"ψ"`
	Xi     complex128 `col:"xi,null" unit:"q/M" doc:"ξ"`
	ChiHat complex128 `col:"chi_hat,null" unit:"q/M" doc:"χ̂"`
	At     complex128 `col:"A_t,null" unit:"q" doc:"r times the t component of the potential"`
	ARStar complex128 `col:"A_rstar,null" unit:"q" doc:"r times the r* component of the potential"`
	VEven  complex128 `col:"v_even,null" unit:"q" doc:"the even angular potential v"`
	V      complex128 `col:"v,null" unit:"q" doc:"the odd potential ṽ"`
}

// Violation holds what vanishes in an exact solution.
type Violation struct {
	Chi   complex128 `col:"Z_chi,null" unit:"q/M" doc:"χ̂ + ψ_t/L; null but for even modes of faraday"`
	Xi    complex128 `col:"Z_xi,null" unit:"q/M" doc:"ξ + ψ_*/L; null but for even modes of faraday"`
	Gauge complex128 `col:"Z_gauge,null" unit:"q/M" doc:"r f times the divergence of the potential; null but for even modes of lorenz"`
}

// Instant names a sample.
type Instant struct {
	Sample int32   `col:"sample" doc:"row of the worldline and force tables"`
	T      float64 `col:"t" unit:"M" doc:"time since periastron"`
}

// ConstraintRow is a row of Constraints.
type ConstraintRow struct {
	Mode
	Instant
	Outside bool       `col:"outside" doc:"whether this is just outside the particle, or just inside"`
	Psi     complex128 `col:"psi" unit:"q" doc:"ψ"`
	ChiHat  complex128 `col:"chi_hat" unit:"q/M" doc:"χ̂"`
	Xi      complex128 `col:"xi" unit:"q/M" doc:"ξ"`
	Z       Violation
}

// JumpRow is a row of Jumps.
type JumpRow struct {
	Mode
	Instant
	Measured Multipole `col:"measured_*,null" doc:"between two fits that each see one side only"`
	Analytic Multipole `col:"analytic_*,null" doc:"from the source"`

	XiStar         complex128 `col:"xi_rstar,null" unit:"q/M^2" doc:"∂ξ/∂r* just outside; null but for even modes of faraday"`
	MeasuredXiStar complex128 `col:"measured_xi_rstar,null" unit:"q/M^2" doc:"its jump between the two fits"`
	AnalyticXiStar complex128 `col:"analytic_xi_rstar,null" unit:"q/M^2" doc:"its jump from the source"`
}

// SliceRow is a row of Slice.
type SliceRow struct {
	Mode
	T     float64   `col:"t" unit:"M" doc:"time of the grid's level nearest to the one asked for"`
	RStar float64   `col:"rstar" unit:"M" doc:"tortoise coordinate r*"`
	Field Multipole `col:"*,null"`
	Z     Violation
}

// Resolution says how finely a mode was solved.
type Resolution struct {
	Step float64 `col:"step,null" unit:"M" doc:"the step h; null for lightcone"`
	Tol  float64 `col:"tol,null" unit:"1" doc:"the tolerance; null but for lightcone"`
}

// ConvergenceRow is a row of Convergence.
type ConvergenceRow struct {
	Elements
	Mode
	Method string `col:"method" doc:"lightcone, faraday or lorenz"`
	Resolution
	Distance float64 `col:"distance" unit:"1" doc:"distance from the reference, which is lightcone at a tolerance of 1e-12"`
	Change   float64 `col:"change,null" unit:"1" doc:"distance from the row before; null in the first"`
	Order    float64 `col:"order,null" unit:"1" doc:"n in distance ∝ hⁿ, between this row and the one before; null in the first, and for lightcone"`
}

// ModeHistoryRow is a row of ModeHistory.
type ModeHistoryRow struct {
	Mode
	Resolution
	Instant
	Field     Multipole `col:"*,null"`
	Reference Multipole `col:"reference_*,null" doc:"by lightcone at a tolerance of 1e-12"`
}
