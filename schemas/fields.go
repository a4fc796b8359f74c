package schemas

// The tables of the extract and couple stages.
var (
	Fields      = define[FieldRow]("fields", 1, "One multipole at the particle, from both sides. Values are co-rotating: multiplied by exp(imφ) of the particle. Even modes (ℓ+m even) have ψ, χ̂ and ξ, odd modes have ṽ and its derivatives, and the rest is null.")
	Fluxes      = define[FluxRow]("fluxes", 1, "The mean fluxes, mode by mode, with m and −m together.")
	Waveform    = define[WaveformRow]("waveform", 1, "The master field at null infinity, mode by mode, on the light cone of each sample: ψ for even ℓ+m, ṽ for odd.")
	TetradModes = define[TetradModeRow]("tetrad_modes", 1, "The scalar ℓ-modes of the unregularized field at each point of the world line.")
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
	Flux
}

// WaveformRow is a row of Waveform.
type WaveformRow struct {
	Mode
	Sample       int32      `col:"sample" doc:"row of the force table"`
	RetardedTime float64    `col:"t_ret" unit:"M" doc:"retarded time t − r*"`
	U            complex128 `col:"u" unit:"q" doc:"the master field"`
}

// TetradModeRow is a row of TetradModes.
type TetradModeRow struct {
	Point   int32  `col:"point" doc:"row of the worldline table"`
	L       int32  `col:"l" doc:"scalar multipole ℓ"`
	Inside  Tetrad `col:"inside_*" doc:"just inside"`
	Outside Tetrad `col:"outside_*" doc:"just outside"`
	Check   Tetrad `col:"check_*" doc:"mean of the two sides in a cruder solution"`
}
