package schemas

// Summary is the main table of the analyze stage.
var Summary = define[SummaryRow]("summary", 1, "One row for each orbit.")

// SummaryRow is a row of Summary.
type SummaryRow struct {
	OrbitRow
	Method    string  `col:"method" doc:"lightcone, faraday or lorenz"`
	LMax      int32   `col:"lmax" doc:"the last scalar multipole summed"`
	Tol       float64 `col:"tol,null" unit:"1" doc:"the error asked for, as a share of each component's peak; null if none was"`
	Error     float64 `col:"error" unit:"1" doc:"the largest error of a sample, as a share of its component's peak"`
	Converged bool    `col:"converged" doc:"false if error exceeds tol"`
	LimitedBy string  `col:"limited_by" doc:"the main cause of that error: tail, discretization or rounding"`
	Peak      Vector  `col:"peak_*" doc:"the retarded force where that component is largest in size"`
	PeakErr   Vector  `col:"peak_*_err" doc:"its error there"`
	Flux      Flux    `col:"*,null" doc:"null if the method does not reach there"`
	BalanceE  float64 `col:"balance_E,null" unit:"1" doc:"mean work done by the force over the total energy flux, less 1; null without fluxes"`
	BalanceJ  float64 `col:"balance_J,null" unit:"1" doc:"the same for angular momentum"`
	DelayPhi  float64 `col:"delay_F_phi,null" unit:"M" doc:"time from periastron to the peak of |F_φ|; null if there is no clear peak"`
	DelayR    float64 `col:"delay_F_r,null" unit:"M" doc:"time from periastron to the peak of |F_r|; null if there is no clear peak"`
}
