package schemas

// The tables of the analyze stage.
var (
	Summary     = define[SummaryRow]("summary", 1, "One row for each orbit.")
	Deflection  = define[DeflectionRow]("deflection", 1, "The change of the scattering angle and the losses as they build up: what the force from r_max on the way in to each node of the mesh adds to the final values.")
	Retardation = defineBound[RetardationRow]("retardation", 1, "The delay Δt = 2 (ρ − R) of F_φ, and the distance from the weak-field force, for each choice of the radius ρ. A distance is the largest difference along the orbit, as a share of the peak of the second curve.")
	WeakField   = defineBound[WeakFieldRow]("weak_field", 1, "The weak-field force at each sample, beside the self-force shifted in time by Δt = 2 (ρ − R), for each choice of the radius ρ.")
)

// SummaryRow is a row of Summary.
type SummaryRow struct {
	OrbitRow
	Method      string  `col:"method" doc:"lightcone, frequency, faraday or lorenz"`
	LMax        int32   `col:"lmax" doc:"the last multipole summed"`
	Tol         float64 `col:"tol,null" unit:"1" doc:"the error asked for, in the sense of the column error; null if none was"`
	Error       float64 `col:"error" unit:"1" doc:"the largest relative error of what was wanted. With no want, that is: of a sample, as a share of its component's peak; of the changes of angle and the losses; and for gravity, of the total fluxes and ΔU"`
	Converged   bool    `col:"converged" doc:"false if error exceeds tol"`
	LimitedBy   string  `col:"limited_by" doc:"the main cause of that error: tail, discretization, rounding, for an integral the mesh, or the input, if the rounding of the orbit or of a time limits it"`
	Peak        Vector  `col:"peak_*" when:"force" doc:"the retarded force where that component is largest in size"`
	PeakErr     Vector  `col:"peak_*_err" when:"force" doc:"its error there"`
	Flux        Flux    `col:"*,null" when:"bound" doc:"null if the method does not reach there"`
	BalanceE    float64 `col:"balance_E,null" unit:"1" when:"force" doc:"the work done by the force over all the energy that leaves, less 1; null without fluxes"`
	BalanceJ    float64 `col:"balance_J,null" unit:"1" when:"force" doc:"the same for angular momentum"`
	DelayPhi    float64 `col:"delay_F_phi,null" unit:"M" when:"em bound force" doc:"time from periastron to the peak of |F_φ|; null if there is no clear peak"`
	DelayR      float64 `col:"delay_F_r,null" unit:"M" when:"em bound force" doc:"time from periastron to the peak of |F_r|; null if there is no clear peak"`
	DelayRadius float64 `col:"R_delay,null" unit:"M" when:"em bound force" doc:"the best-fitting R in the delay 2 (r − R) of F_φ; null if F_φ does not clearly vary"`
	WeakDelayed float64 `col:"weak_F_phi_2r,null" unit:"1" when:"em bound force" doc:"the largest distance of F_φ(t + 2r) from the weak field, as a share of the peak of the latter; null on a circle"`
	WeakPrompt  float64 `col:"weak_F_phi,null" unit:"1" when:"em bound force" doc:"the same for F_φ(t)"`

	Field         string     `col:"field,null" doc:"em, scalar or gravity"`
	Interpolation float64    `col:"interpolation_error" unit:"1" when:"force" doc:"what interpolating on the mesh can add to the error between the samples, as a share of the peak"`
	FluxErr       Flux       `col:"*_err,null" when:"bound" doc:"its error"`
	Radiated      Radiated   `when:"passage"`
	RadiatedErr   Radiated   `col:"*_err" when:"passage" doc:"its error"`
	Scattering    Scattering `when:"scattering angle"`
	ScatteringErr Scattering `col:"*_err" when:"scattering angle" doc:"its error"`
	PeakPhi       float64    `col:"peak_Phi" unit:"q/M" when:"potential" doc:"the regular field where it is largest in size"`
	PeakPhiErr    float64    `col:"peak_Phi_err" unit:"q/M" when:"potential" doc:"its error there"`
	DeltaU        float64    `col:"delta_U" unit:"mu/M" when:"redshift bound" doc:"the redshift: the change of U₀ = T_r/(proper period) at fixed frequencies"`
	DeltaUErr     float64    `col:"delta_U_err" unit:"mu/M" when:"redshift bound" doc:"its error"`

	Want        string   `col:"want,null" doc:"the results that were asked for, with commas between them; null if none was named"`
	Met         string   `col:"met,null" doc:"the results that are within tol, whether they were asked for or not, in the same form"`
	WavesError  float64  `col:"waves_error,null" unit:"1" absent:"zero" doc:"the error of the strain in the worst direction, or of a charge's worst mode, as a share of the peak; null without waves"`
	Momentum    Momentum `col:"*,null" when:"passage" absent:"zero"`
	MomentumErr Momentum `col:"*_err,null" when:"passage" absent:"zero" doc:"its error"`

	Label string `col:"label,null" when:"labels" doc:"the user's own name for the orbit, in a survey"`

	Action        float64    `col:"W,null" unit:"q^2/mu" when:"radial-action" absent:"zero" doc:"the change W = ½ ∫ S dτ of the radial action, over a radial period or the whole passage; null on a circle"`
	ActionErr     float64    `col:"W_err,null" unit:"q^2/mu" when:"radial-action" absent:"zero" doc:"its error"`
	ByAction      Turn       `when:"scattering action"`
	ByActionErr   Turn       `col:"*_err" when:"scattering action" doc:"its error"`
	Precession    Precession `when:"bound precession" absent:"zero"`
	PrecessionErr Precession `col:"*_err" when:"bound precession" absent:"zero" doc:"its error"`
}

// Scattering holds what the force does over a whole scattering orbit.
type Scattering struct {
	Conservative float64 `col:"delta_angle_cons" unit:"q^2/(mu M)" doc:"conservative change of the angle, in radians, at fixed incoming v and b"`
	Dissipative  float64 `col:"delta_angle_diss" unit:"q^2/(mu M)" doc:"dissipative change of the angle, in radians, at fixed incoming v and b"`
	ELost        float64 `col:"E_lost" unit:"q^2/M" doc:"energy that the force takes; for gravity, all that is radiated"`
	JLost        float64 `col:"J_lost" unit:"q^2" doc:"angular momentum that the force takes; for gravity, all that is radiated"`
}

// DeflectionRow is a row of Deflection.
type DeflectionRow struct {
	Elements
	Position
	Scattering
}

// RetardationRow is a row of Retardation.
type RetardationRow struct {
	Elements
	Radius      string  `col:"radius" doc:"which ρ: areal, isotropic or tortoise"`
	DelayRadius float64 `col:"R_delay,null" unit:"M" doc:"the R that brings the retarded F_φ(t + Δt) nearest to minus the advanced F_φ(t − Δt), by least squares over t; null if F_φ does not clearly vary"`
	Mismatch    float64 `col:"mismatch,null" unit:"1" doc:"the distance that remains between those two"`
	WeakFitted  float64 `col:"weak_F_phi_fitted,null" unit:"1" doc:"the distance of F_φ(t + Δt) from the weak field"`
	WeakDelayed float64 `col:"weak_F_phi_2r,null" unit:"1" doc:"the same with R = 0; null on a circle"`
	WeakPrompt  float64 `col:"weak_F_phi" unit:"1" doc:"the same with no shift"`
	WeakRadial  float64 `col:"weak_F_r" unit:"1" doc:"the same for F_r, with no shift"`
}

// WeakFieldRow is a row of WeakField.
type WeakFieldRow struct {
	Elements
	Radius string `col:"radius" doc:"which ρ: areal, isotropic or tortoise"`
	Sample int32  `col:"sample" doc:"row of the force table"`
	Position
	Shift    float64 `col:"shift,null" unit:"M" doc:"Δt, with the R of the retardation table; null if that is"`
	Weak     Vector  `col:"*_weak" doc:"weak-field force at t"`
	Retarded Vector  `col:"*_ret_shifted,null" doc:"retarded self-force at t + Δt; null where it is not known"`
	Advanced Vector  `col:"*_adv_shifted,null" doc:"advanced self-force at t − Δt; null where it is not known"`
}
