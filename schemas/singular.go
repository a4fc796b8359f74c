package schemas

// The tables of the expand stage.
var (
	Singular = define[SingularRow]("singular", 1, "The terms D_n of the singular field, at the Chebyshev nodes of cos χ.")
	WKB      = define[WKBRow]("wkb", 1, "The WKB series of the modes in 1/(ℓ + ½), per unit of the harmonic and averaged over the two sides, at the Chebyshev nodes of cos χ and of μ = m/(ℓ + ½). The coefficient of an even power is imaginary, and that of an odd power is real.")
)

// Parts holds what a field regularizes. Their units are those of q and M.
type Parts struct {
	First     float64 `col:"part_1" doc:"Re P of the electric field, or F_t of the scalar one"`
	Second    float64 `col:"part_2" doc:"Im P of the electric field, or F_r of the scalar one"`
	Third     float64 `col:"part_3" doc:"Q of the electric field, or F_φ of the scalar one"`
	Potential float64 `col:"potential" unit:"q/M" doc:"Φ, A·u or ½ h_uu; the last two up to a derivative along the world line"`
}

// SingularRow is a row of Singular.
type SingularRow struct {
	Chi float64 `col:"chi" unit:"rad" doc:"anomaly χ"`
	N   int32   `col:"n" doc:"the n of D_n"`
	Parts
}

// WKBRow is a row of WKB.
type WKBRow struct {
	Odd   bool    `col:"odd" doc:"whether ℓ+m is odd"`
	Mu    float64 `col:"mu" unit:"1" doc:"μ"`
	Chi   float64 `col:"chi" unit:"rad" doc:"anomaly χ"`
	Power int32   `col:"power" doc:"the power of ℓ + ½ in u; in its derivatives it is one more"`
	U     float64 `col:"u" unit:"q" doc:"coefficient in u"`
	Ut    float64 `col:"u_t" unit:"q/M" doc:"coefficient in ∂u/∂t"`
	Us    float64 `col:"u_rstar" unit:"q/M" doc:"coefficient in ∂u/∂r*"`
}
