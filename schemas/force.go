package schemas

// The tables of the regularize and split stages.
var (
	Modes       = define[ModeRow]("modes", 1, "Each scalar ℓ-mode at each sample, before and after each subtraction.")
	Regularized = define[RegularizedRow]("regularized", 1, "The regularized field and force at each point of the world line, with the error by its cause.")
	Force       = define[ForceRow]("force", 1, "The self-force F_α = q F^R_αβ u^β at each sample.")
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
	L       int32  `col:"l" doc:"scalar multipole ℓ"`
	Outside Tetrad `doc:"unregularized, just outside"`
	Inside  Tetrad `col:"*_inside" doc:"unregularized, just inside"`
	LessA   Tetrad `col:"*_less_A" doc:"less A (ℓ+½): the mean of the two sides"`
	LessB   Tetrad `col:"*_less_B" doc:"less B too"`
	LessD   Tetrad `col:"*_less_D" doc:"less D/((ℓ−½)(ℓ+3/2)) too"`
	LessAll Tetrad `col:"*_less_all" doc:"less the higher terms too"`
	Parameters
}

// RegularizedRow is a row of Regularized.
type RegularizedRow struct {
	Field             Tetrad `doc:"regularized"`
	Tail              Tetrad `col:"tail_*" doc:"the share of the modes beyond ℓmax"`
	Force             Vector `doc:"self-force"`
	TailErr           Vector `col:"*_err_tail" doc:"error from the modes beyond ℓmax"`
	DiscretizationErr Vector `col:"*_err_discretization" doc:"error from the solver"`
	RoundingErr       Vector `col:"*_err_rounding" doc:"error from rounding"`
}

// ForceRow is a row of Force.
type ForceRow struct {
	Elements
	Position
	Force        Vector  `doc:"retarded self-force"`
	Err          Vector  `col:"*_err" doc:"error of the retarded self-force"`
	Advanced     Vector  `col:"*_adv" doc:"advanced self-force"`
	AdvancedErr  Vector  `col:"*_adv_err" doc:"error of the advanced self-force"`
	Conservative Vector  `col:"*_cons" doc:"conservative part (ret + adv)/2, good to the mean of the two errors"`
	Dissipative  Vector  `col:"*_diss" doc:"dissipative part (ret − adv)/2, good to the mean of the two errors"`
	ShiftE       float64 `col:"dE_over_E" unit:"q^2/(mu M)" doc:"conservative shift ΔE/E at fixed r, dr/dτ and d²r/dτ²"`
	ShiftJ       float64 `col:"dJ_over_J" unit:"q^2/(mu M)" doc:"conservative shift ΔJ/J"`
	ShiftOmega   float64 `col:"dOmega_over_Omega" unit:"q^2/(mu M)" doc:"conservative shift ΔΩ/Ω"`
}
