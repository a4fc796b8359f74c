package schemas

// The tables of an inspiral, which docs/inspirals.md explains.
var (
	Inspiral        = define[InspiralRow]("inspiral", 1, "An inspiral, at times that are evenly spaced from its start to its end, or at those that were asked for.")
	InspiralSummary = define[InspiralSummaryRow]("inspiral_summary", 1, "How an inspiral was computed and how it ended, in one row.")
	ForceModel      = define[ModelRow]("force_model", 1, "The self-acceleration as a function of p, e and χ, on the patches that an inspiral entered. A row holds the coefficients of T_i(x) T_j(y) times cos nχ or sin nχ, where x and y run from −1 to 1 across the patch, linearly in ln(p − 6 − 2e) and in e.")
	FluxModel       = define[ModelRow]("flux_model", 1, "The simplest acceleration that has the true mean fluxes, in the form of force_model. It drives an adiabatic inspiral, and is not the force at any point.")
	WaveModel       = define[WaveModelRow]("wave_model", 1, "The modes at infinity as functions of p, e, χ and φ, on the patches that an inspiral entered. A mode is p^(−ℓ₀/2) exp(−imφ) Σ c T_i(x) T_j(y) exp(ikχ), where ℓ₀ is the field's lowest multipole, and x and y are those of force_model. It is h_ℓm for gravity, and u for a charge. A coefficient that is not listed is 0.")
)

// InspiralEvent is an event of an inspiral, with the geodesic that osculates it there.
type InspiralEvent struct {
	T      float64 `col:"t" unit:"M" doc:"time since the start"`
	P      float64 `col:"p" unit:"M" doc:"semi-latus rectum of the osculating geodesic"`
	Ecc    float64 `col:"e" unit:"1" doc:"its eccentricity"`
	Chi    float64 `col:"chi" unit:"rad" doc:"anomaly χ in r = p/(1 + e cos χ), whole turns included"`
	R      float64 `col:"r" unit:"M" doc:"areal radius"`
	Phi    float64 `col:"phi" unit:"rad" doc:"azimuth, whole turns included"`
	PhiErr float64 `col:"phi_err" unit:"rad" doc:"numerical error of phi, from the model and the integration"`
}

// InspiralRow is a row of Inspiral.
type InspiralRow struct {
	InspiralEvent
	Conservative float64 `col:"delta_phi_cons,null" unit:"rad" doc:"phi with the conservative force, less phi without it at the same time; null if the mode is adiabatic, once either inspiral has ended, or if rounding hides it"`
}

// InspiralSummaryRow is a row of InspiralSummary.
type InspiralSummaryRow struct {
	Field         string  `col:"field" doc:"em, scalar or gravity"`
	StartP        float64 `col:"p0" unit:"M" doc:"p at the start"`
	StartEcc      float64 `col:"e0" unit:"1" doc:"e at the start"`
	StartChi      float64 `col:"chi0,null" absent:"zero" unit:"rad" doc:"χ at the start"`
	StartPhi      float64 `col:"phi0,null" absent:"zero" unit:"rad" doc:"φ at the start"`
	Coupling      float64 `col:"coupling" unit:"1" doc:"q²/(μM) for a charge, or μ/M for gravity"`
	Mode          string  `col:"mode" doc:"the mode that ran: direct, averaged or adiabatic"`
	Part          string  `col:"part" doc:"the part of the force that acted: full or dissipative"`
	Ended         string  `col:"ended" doc:"what ended it: duration or separatrix"`
	InspiralEvent `doc:"at the end"`
	TimeErr       float64 `col:"t_err" unit:"M" doc:"numerical error of the time of the end; 0 if the duration set it"`
	ModelPhiErr   float64 `col:"phi_err_model" unit:"rad" doc:"the share of phi_err that comes from the model, and so falls with tol"`
	Turns         float64 `col:"turns" unit:"1" doc:"(phi − phi0)/2π at the end"`
	Conservative  float64 `col:"delta_phi_cons,null" unit:"rad" doc:"phi with the conservative force, less phi without it, at the last time that both inspirals reach; null if the mode is adiabatic, or if rounding hides it"`
	Patches       int32   `col:"patches" doc:"how many patches of the model it entered"`
	Tol           float64 `col:"tol" unit:"1" doc:"the model's error asked for, as a share of the mean drag"`
	ModelErr      float64 `col:"model_error" unit:"1" doc:"the largest error of those patches"`
	WavesTol      float64 `col:"waves_tol" unit:"1" when:"waves" doc:"the error asked of the waves' model, as a share of their peak"`
	WavesErr      float64 `col:"waves_error" unit:"1" when:"waves" doc:"the largest error of its patches; the error of the phase comes on top"`
	Converged     bool    `col:"converged" doc:"false if model_error exceeds tol, or waves_error exceeds waves_tol"`
}

// Cell is the part of the (p, e) plane that a patch covers.
type Cell struct {
	GapMin float64 `col:"gap_min" unit:"M" doc:"the patch's least p − 6 − 2e"`
	GapMax float64 `col:"gap_max" unit:"M" doc:"its greatest p − 6 − 2e"`
	EccMin float64 `col:"e_min" unit:"1" doc:"its least e"`
	EccMax float64 `col:"e_max" unit:"1" doc:"its greatest e"`
}

// WaveModelRow is a row of WaveModel.
type WaveModelRow struct {
	Cell
	Err  float64 `col:"error" unit:"1" doc:"its largest error, as a share of peak"`
	Peak float64 `col:"peak" unit:"q" doc:"the least peak of the waves on the patch, times p^(ℓ₀/2)"`
	I    int32   `col:"i" doc:"degree in x"`
	J    int32   `col:"j" doc:"degree in y"`
	Mode
	K     int32      `col:"k" doc:"harmonic of χ"`
	Value complex128 `col:"c" unit:"q" doc:"the coefficient"`
}

// ModelRow is a row of ForceModel or FluxModel.
type ModelRow struct {
	GapMin                float64 `col:"gap_min" unit:"M" doc:"the patch's least p − 6 − 2e"`
	GapMax                float64 `col:"gap_max" unit:"M" doc:"its greatest p − 6 − 2e"`
	EccMin                float64 `col:"e_min" unit:"1" doc:"its least e"`
	EccMax                float64 `col:"e_max" unit:"1" doc:"its greatest e"`
	Err                   float64 `col:"error" unit:"1" doc:"its largest error, as a share of the mean drag; (r/p)² times as much where r > p"`
	I                     int32   `col:"i" doc:"degree in x"`
	J                     int32   `col:"j" doc:"degree in y"`
	N                     int32   `col:"n" doc:"harmonic of χ"`
	RadialConservative    float64 `col:"r_cons" unit:"1" doc:"coefficient of the conservative part of a^r, which is even in χ"`
	AzimuthalDissipative  float64 `col:"phi_diss" unit:"1" doc:"coefficient of the dissipative part of a_φ, which is even"`
	RadialDissipative     float64 `col:"r_diss" unit:"1" doc:"coefficient of the dissipative part of a^r, which is odd"`
	AzimuthalConservative float64 `col:"phi_cons" unit:"1" doc:"coefficient of the conservative part of a_φ, which is odd"`
}
