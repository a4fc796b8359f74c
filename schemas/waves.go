package schemas

// The tables of the waves at infinity.
var (
	Amplitudes = define[AmplitudeRow]("amplitudes", 1, "The modes of the waves that were solved, from which `selfforce waves` gives them at any time: at the start, and at the eight Radau stages of each time step. Values are co-rotating: multiplied by exp(imφ) of the particle at the vertex of the light cone.")
	Spectrum   = define[SpectrumRow]("spectrum", 1, "The energy that a passage sends to infinity, by frequency. The rows are uneven, and so close that the trapezoid rule over them gives E_inf to about 1e-5.")
	Strain     = define[StrainRow]("strain", 1, "What `selfforce waves` writes: the strain at one observer, times the distance r. With masses and a distance, the times are in seconds and the strain is a pure number.")
	WaveModes  = define[WaveModeRow]("wave_modes", 1, "What `selfforce waves --modes` writes: the modes for −ℓ ≤ m ≤ ℓ. A mode is h_ℓm for gravity, and the master field u for a charge. One that was not solved is zero, and has its likely size as its error.")
)

// AmplitudeRow is a row of Amplitudes.
type AmplitudeRow struct {
	Mode
	Sigma float64    `col:"sigma" unit:"1" doc:"the orbit's parameter at the vertex: χ on a bound orbit, and 0 on a circle; after the particle has crossed the horizon, it rises by 1 in 100 M"`
	Value complex128 `col:"a" unit:"q" doc:"h_ℓm for gravity, and the master field u for a charge"`
	Err   float64    `col:"err" unit:"q" doc:"the mode's error, which holds at all times"`
}

// SpectrumRow is a row of Spectrum.
type SpectrumRow struct {
	Omega   float64 `col:"omega" unit:"1/M" doc:"angular frequency ω ≥ 0"`
	Density float64 `col:"dE_domega" unit:"q^2" doc:"energy per unit of ω, in all directions"`
	Err     float64 `col:"err" unit:"q^2" doc:"its error"`
}

// StrainRow is a row of Strain.
type StrainRow struct {
	RetardedTime float64 `col:"t_ret" unit:"M" doc:"retarded time t − r*"`
	Plus         float64 `col:"h_plus" unit:"mu" doc:"the polarization h₊, along the direction of θ"`
	Cross        float64 `col:"h_cross" unit:"mu" doc:"the polarization h×"`
	Err          float64 `col:"err" unit:"mu" doc:"a bound on the error of h₊ − i h×, with the modes that were left out"`
}

// WaveModeRow is a row of WaveModes.
type WaveModeRow struct {
	RetardedTime float64 `col:"t_ret" unit:"M" doc:"retarded time t − r*"`
	L            int32   `col:"l" doc:"multipole ℓ"`
	M            int32   `col:"m" doc:"azimuthal number m"`
	Re           float64 `col:"re" unit:"q" doc:"the mode's real part"`
	Im           float64 `col:"im" unit:"q" doc:"its imaginary part"`
	Err          float64 `col:"err" unit:"q" doc:"a bound on its error"`
}

// Momentum is the linear momentum that reaches infinity.
type Momentum struct {
	X float64 `col:"P_x" unit:"q^2/M" doc:"momentum that reaches infinity, along φ = 0"`
	Y float64 `col:"P_y" unit:"q^2/M" doc:"momentum that reaches infinity, along φ = π/2"`
}
