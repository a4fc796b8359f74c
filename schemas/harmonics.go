package schemas

// Harmonics is the waveform of an orbit that repeats.
var Harmonics = defineBound[HarmonicRow]("harmonics", 1, "The waveform at null infinity, frequency by frequency. Each mode is Σ_n (re + i im) exp(−i omega t_ret), with t_ret = t − r*. It is h_ℓm for gravity, and the master field u for a charge. The n of a mode have no gap, and a mode or a harmonic that is far below the tolerance is left out, or has zeros. By the frequency method, a last row of zeros has as its error a bound on the sum of all that the mode lacks.")

// HarmonicRow is a row of Harmonics.
type HarmonicRow struct {
	Mode
	N     int32   `col:"n" doc:"radial harmonic n, of either sign; 0 on a circle"`
	Omega float64 `col:"omega" unit:"1/M" doc:"frequency m Ω_φ + n Ω_r"`
	Re    float64 `col:"re" unit:"q" doc:"real part of the amplitude"`
	Im    float64 `col:"im" unit:"q" doc:"imaginary part of the amplitude"`
	Err   float64 `col:"err" unit:"q" doc:"error of the complex amplitude"`
}
