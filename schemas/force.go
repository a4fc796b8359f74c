package schemas

// The tables of the regularize and split stages.
var (
	Modes       = define[ModeRow]("modes", 1, "Each ℓ-mode at each sample, before and after each subtraction.")
	Regularized = define[RegularizedRow]("regularized", 1, "The regularized field and force at each point of the world line, with the error by its cause.")
	Force       = define[ForceRow]("force", 1, "The self-force at each sample: F_α = q F^R_αβ u^β on an electric charge, and q ∂_α Φ^R on a scalar one. Gravity has no such table, since its local force depends on the gauge.")
	Integrals   = define[IntegralRow]("integrals", 1, "Integrals of the regularized field along the orbit, with their errors by cause, in the units of the summary.")
	Redshift    = defineBound[RedshiftRow]("redshift", 1, "The multipoles of the redshift ΔU, before and after each subtraction.")
	PointForce  = define[ForceRow]("point_force", 1, "The columns of the force table at each point of the world line, mesh included.")
)

// Parameters holds the paper's regularization parameters.
type Parameters struct {
	A Tetrad `col:"A_*" doc:"parameter A, from outside"`
	B Tetrad `col:"B_*" doc:"parameter B"`
	D Tetrad `col:"D_*" doc:"parameter D"`
}

// ModeRow is a row of Modes.
type ModeRow struct {
	Elements
	Sample int32 `col:"sample" doc:"row of the force table"`
	Position
	L          int32  `col:"l" doc:"scalar multipole ℓ"`
	Outside    Tetrad `when:"em" doc:"unregularized, just outside"`
	Inside     Tetrad `col:"*_inside" when:"em" doc:"unregularized, just inside"`
	LessA      Tetrad `col:"*_less_A" when:"em" doc:"less A (ℓ+½): the mean of the two sides"`
	LessB      Tetrad `col:"*_less_B" when:"em" doc:"less B too"`
	LessD      Tetrad `col:"*_less_D" when:"em" doc:"less D/((ℓ−½)(ℓ+3/2)) too"`
	LessAll    Tetrad `col:"*_less_all" when:"em" doc:"less the higher terms too"`
	Parameters `when:"em"`
	Values     ValueSteps `when:"potential"`
}

// ValueSteps holds an ℓ-mode of a scalar field's values after each subtraction.
type ValueSteps struct {
	LessA   Values `col:"*_less_A" doc:"less A (ℓ+½): the mean of the two sides"`
	LessB   Values `col:"*_less_B" doc:"less B too"`
	LessD   Values `col:"*_less_D" doc:"less D/((ℓ−½)(ℓ+3/2)) too"`
	LessAll Values `col:"*_less_all" doc:"less the higher terms too"`
}

// RegularizedRow is a row of Regularized.
type RegularizedRow struct {
	Field             Tetrad       `when:"em" doc:"regularized"`
	Tail              Tetrad       `col:"tail_*" when:"em" doc:"the share of the modes beyond ℓmax"`
	Force             Vector       `doc:"self-force"`
	TailErr           Vector       `col:"*_err_tail" doc:"error from the modes beyond ℓmax"`
	DiscretizationErr Vector       `col:"*_err_discretization" doc:"error from the solver"`
	RoundingErr       Vector       `col:"*_err_rounding" doc:"error from rounding"`
	Phi               RegularField `when:"potential"`
}

// RegularField is the regular scalar field, with its error by cause.
type RegularField struct {
	Value             float64 `col:"Phi" unit:"q/M" doc:"regular field Φ^R"`
	TailErr           float64 `col:"Phi_err_tail" unit:"q/M" doc:"its error from the modes beyond ℓmax"`
	DiscretizationErr float64 `col:"Phi_err_discretization" unit:"q/M" doc:"its error from the solver"`
	RoundingErr       float64 `col:"Phi_err_rounding" unit:"q/M" doc:"its error from rounding"`
}

// IntegralRow is a row of Integrals.
type IntegralRow struct {
	Name              string  `col:"name" doc:"potential, which is U₀ times the mean over τ of Φ, A·u or ½ h_uu; or a column of the summary"`
	Value             float64 `col:"value" doc:"the integral"`
	TailErr           float64 `col:"err_tail" doc:"error from the modes beyond ℓmax"`
	DiscretizationErr float64 `col:"err_discretization" doc:"error from the solver, and from where it starts"`
	RoundingErr       float64 `col:"err_rounding" doc:"error from rounding"`
	MeshErr           float64 `col:"err_mesh" doc:"error from the quadrature"`
	EndsErr           float64 `col:"err_ends" doc:"error from the legs beyond r_max"`
	InputErr          float64 `col:"err_input,null" doc:"error from the rounding of the numbers that name the orbit"`
}

// RedshiftRow is a row of Redshift.
type RedshiftRow struct {
	Elements
	L       int32   `col:"l" doc:"multipole ℓ"`
	Mode    float64 `col:"delta_U" unit:"mu/M" doc:"½ U₀ ⟨h_uu⟩ of this multipole, unregularized"`
	LessB   float64 `col:"delta_U_less_B" unit:"mu/M" doc:"less its limit at large ℓ"`
	LessD   float64 `col:"delta_U_less_D" unit:"mu/M" doc:"less D/((ℓ−½)(ℓ+3/2)) too"`
	LessAll float64 `col:"delta_U_less_all" unit:"mu/M" doc:"less the higher terms too"`
}

// ForceRow is a row of Force.
type ForceRow struct {
	Elements
	Position
	Force         Vector        `doc:"retarded self-force"`
	Err           Vector        `col:"*_err" doc:"error of the retarded self-force"`
	Advanced      Vector        `col:"*_adv" doc:"advanced self-force"`
	AdvancedErr   Vector        `col:"*_adv_err" doc:"error of the advanced self-force"`
	Conservative  Vector        `col:"*_cons" doc:"conservative part (ret + adv)/2, good to the mean of the two errors"`
	Dissipative   Vector        `col:"*_diss" doc:"dissipative part (ret − adv)/2, good to the mean of the two errors"`
	ShiftE        float64       `col:"dE_over_E" unit:"q^2/(mu M)" doc:"conservative shift ΔE/E at fixed r, dr/dτ and d²r/dτ²"`
	ShiftJ        float64       `col:"dJ_over_J" unit:"q^2/(mu M)" doc:"conservative shift ΔJ/J"`
	ShiftOmega    float64       `col:"dOmega_over_Omega" unit:"q^2/(mu M)" doc:"conservative shift ΔΩ/Ω"`
	Tau           float64       `col:"tau" unit:"M" when:"force" doc:"proper time since periastron"`
	Velocity      Velocity      `when:"force"`
	Contravariant Contravariant `when:"force"`
	Scalar        Scalar        `when:"potential"`
}

// Velocity holds the covariant components of the four-velocity.
type Velocity struct {
	T   float64 `col:"u_t" unit:"1" doc:"u_t = −E"`
	R   float64 `col:"u_r" unit:"1" doc:"u_r = (dr/dτ)/f"`
	Phi float64 `col:"u_phi" unit:"M" doc:"u_φ = J"`
}

// Contravariant holds the contravariant components of the retarded force.
type Contravariant struct {
	T   float64 `col:"F_up_t" unit:"q^2/M^2" doc:"F^t = −F_t/f"`
	R   float64 `col:"F_up_r" unit:"q^2/M^2" doc:"F^r = f F_r"`
	Phi float64 `col:"F_up_phi" unit:"q^2/M^3" doc:"F^φ = F_φ/r²"`
}

// Scalar holds what only a scalar charge has.
type Scalar struct {
	Phi    float64 `col:"Phi" unit:"q/M" doc:"regular field Φ^R at the particle"`
	PhiErr float64 `col:"Phi_err" unit:"q/M" doc:"its error"`
	Mass   float64 `col:"delta_mass" unit:"q^2/M" doc:"change −q Φ^R of the rest mass from its value far from the black hole"`
}
