package schemas

// Lightcone is the table of the evolve stage, for the light-cone method.
var Lightcone = define[LightconeRow]("lightcone", 1, "The modes of one multipole that were solved, over a radial period or a whole scattering orbit: at the start, and at the eight Radau stages of each time step. Values are co-rotating: multiplied by exp(imφ) of the particle. For the electric field, the master field u is ψ for even ℓ+m, and ṽ for odd.")

// LightconeRow is a row of Lightcone.
type LightconeRow struct {
	Mode
	Check    bool       `col:"check" doc:"whether this is the cruder solution, from which the error is estimated; a mode that agrees with WKB has none"`
	Chi      float64    `col:"chi" unit:"rad" when:"bound" doc:"anomaly χ, from −π to π; 0 on a circle"`
	Sigma    float64    `col:"sigma" unit:"1" when:"scattering" doc:"the orbit's parameter σ"`
	U        complex128 `col:"u" unit:"q" doc:"u just inside the particle"`
	Ut       complex128 `col:"u_t" unit:"q/M" doc:"∂u/∂t just inside the particle"`
	Us       complex128 `col:"u_rstar" unit:"q/M" doc:"∂u/∂r* just inside the particle"`
	Infinity complex128 `col:"u_inf,null" unit:"q" doc:"u where the particle's light cone meets null infinity; null in the check"`
	Horizon  complex128 `col:"u_hor,null" unit:"q" doc:"u where the particle's light cone meets the horizon; null in the check"`
}
