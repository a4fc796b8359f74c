package schemas

// The tables of the extract and couple stages.
var (
	Fields        = define[FieldRow]("fields", 1, "The modes of one electric multipole at the particle, from both sides; a run writes this only for the paper's methods. Values are co-rotating: multiplied by exp(imφ) of the particle. Even modes (ℓ+m even) have ψ, χ̂ and ξ, odd modes have ṽ and its derivatives, and the rest is null.")
	Fluxes        = define[FluxRow]("fluxes", 1, "What leaves, mode by mode, with m and −m together: mean fluxes on a bound orbit, and totals on a scattering orbit or a plunge. A mode of ℓ > 6 that radiates far less than the tolerance is not solved, and has zeros.")
	CheckedFluxes = define[CheckedFluxRow]("checked_fluxes", 1, "The rows of fluxes for one multipole, with what their errors are estimated from.")
	Waveform      = define[WaveformRow]("waveform", 1, "The master field at null infinity, mode by mode, on the light cone of each sample. It is r Φ for the scalar field, and ψ (even ℓ+m) or ṽ (odd) for the electric one. A mode that is not solved has zeros, as in fluxes.")
	TetradModes   = define[TetradModeRow]("tetrad_modes", 1, "What l_modes replaces, in stores and archives of the first release.")
	Shares        = define[ShareRow]("shares", 1, "What one multipole ℓ, summed over m, adds to the ℓ-modes at each point of the world line: the mean of the two sides.")
	LModes        = define[LModeRow]("l_modes", 1, "The ℓ-modes of the unregularized field at each point of the world line.")
)

// Multipole is one mode of the Faraday tensor on one side of the particle.
type Multipole struct {
	Psi    complex128 `col:"psi" unit:"q" doc:"ψ"`
	ChiHat complex128 `col:"chi_hat" unit:"q/M" doc:"χ̂"`
	Xi     complex128 `col:"xi" unit:"q/M" doc:"ξ"`
	V      complex128 `col:"v" unit:"q" doc:"ṽ"`
	Vt     complex128 `col:"v_t" unit:"q/M" doc:"∂ṽ/∂t"`
	Vs     complex128 `col:"v_rstar" unit:"q/M" doc:"∂ṽ/∂r*"`
}

// FieldRow is a row of Fields.
type FieldRow struct {
	Mode
	Point   int32     `col:"point" doc:"row of the worldline table"`
	Inside  Multipole `col:"inside_*,null" doc:"just inside"`
	Outside Multipole `col:"outside_*,null" doc:"just outside"`
	Check   Multipole `col:"check_*,null" doc:"mean of the two sides in a cruder solution"`
}

// Flux holds mean rates of loss, per unit t.
type Flux struct {
	EInfinity float64 `col:"flux_E_inf" unit:"q^2/M^2" doc:"mean flux of energy to infinity"`
	EHorizon  float64 `col:"flux_E_hor" unit:"q^2/M^2" doc:"mean flux of energy into the horizon"`
	JInfinity float64 `col:"flux_J_inf" unit:"q^2/M" doc:"mean flux of angular momentum to infinity"`
	JHorizon  float64 `col:"flux_J_hor" unit:"q^2/M" doc:"mean flux of angular momentum into the horizon"`
}

// FluxRow is a row of Fluxes.
type FluxRow struct {
	Mode
	Flux     `when:"bound"`
	Radiated Radiated `when:"passage"`
}

// CheckedFluxRow is a row of CheckedFluxes.
type CheckedFluxRow struct {
	FluxRow
	Change   Radiated `col:"*_change" doc:"its distance from the cruder solution, as a mean rate on a bound orbit"`
	Rounding Radiated `col:"*_rounding,null" doc:"its error from rounding, which includes as much of that distance as the solver conceded to rounding"`
	Conceded float64  `col:"conceded,null" unit:"1" doc:"the share of the distance between the two solutions at the particle that the solver conceded to rounding"`
}

// Radiated holds what leaves during a whole scattering orbit or plunge. A plunge has nothing for the horizon.
type Radiated struct {
	EInfinity float64 `col:"E_inf" unit:"q^2/M" doc:"energy that reaches infinity"`
	EHorizon  float64 `col:"E_hor" unit:"q^2/M" when:"!waves_only" doc:"energy that enters the horizon"`
	JInfinity float64 `col:"J_inf" unit:"q^2" doc:"angular momentum that reaches infinity"`
	JHorizon  float64 `col:"J_hor" unit:"q^2" when:"!waves_only" doc:"angular momentum that enters the horizon"`
}

// WaveformRow is a row of Waveform.
type WaveformRow struct {
	Mode
	Sample       int32      `col:"sample" doc:"row of the worldline table, and of force"`
	RetardedTime float64    `col:"t_ret" unit:"M" doc:"retarded time t − r*"`
	U            complex128 `col:"u" unit:"q" doc:"the master field"`
	H            complex128 `col:"h" unit:"mu" when:"gravity" doc:"h_ℓm in h₊ − i h× = Σ h_ℓm ₋₂Y_ℓm/r; h(ℓ,−m) = (−1)^ℓ conj h(ℓ,m); the particle is body 1"`
}

// TetradModeRow is a row of TetradModes.
type TetradModeRow struct {
	Point   int32  `col:"point" doc:"row of the worldline table"`
	L       int32  `col:"l" doc:"scalar multipole ℓ"`
	Inside  Tetrad `col:"inside_*" doc:"just inside"`
	Outside Tetrad `col:"outside_*" doc:"just outside"`
	Check   Tetrad `col:"check_*" doc:"mean of the two sides in a cruder solution"`
}

// Coupled is what a multipole adds to the ℓ-modes. Only the electric field's adds to its neighbours.
type Coupled struct {
	Below Parts `col:"below_*" when:"em" doc:"at ℓ − 1"`
	Same  Parts `doc:"at ℓ"`
	Above Parts `col:"above_*" when:"em" doc:"at ℓ + 1"`
}

// ShareRow is a row of Shares.
type ShareRow struct {
	L     int32 `col:"l" doc:"multipole ℓ"`
	Point int32 `col:"point" doc:"row of the worldline table"`
	Mean  Coupled
	Check Coupled `col:"check_*" doc:"in a cruder solution"`
}

// LModeRow is a row of LModes.
type LModeRow struct {
	Point int32 `col:"point" doc:"row of the worldline table"`
	L     int32 `col:"l" doc:"multipole ℓ"`
	Mean  Parts `doc:"mean of the two sides"`
	Check Parts `col:"check_*" doc:"the same in a cruder solution"`
}
