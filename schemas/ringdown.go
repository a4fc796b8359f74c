package schemas

// Ringdown is written for a path that has only waves.
var Ringdown = define[RingdownRow]("ringdown", 1, "The peak of each solved mode of the waves, and its least damped quasinormal ringing, A exp(−iω (t_ret − t_ring)) + B exp(+i conj(ω) (t_ret − t_ring)). A mode is h_ℓm for gravity, and the master field u for a charge. The ringing is null for a faint mode whose frequency the solver does not resolve.")

// RingdownRow is a row of Ringdown.
type RingdownRow struct {
	Mode
	Peak    Summit `col:"*,null"`
	PeakErr Summit `col:"*_err,null" doc:"its error"`

	Start        float64    `col:"t_ring" unit:"M" doc:"the retarded time from which the ringing is counted: that at r = 3 of the ingoing ray on which the particle crosses the horizon"`
	Omega        complex128 `col:"omega,null" unit:"1/M" doc:"the quasinormal frequency ω, as the solver's own equations have it"`
	OmegaErr     float64    `col:"omega_err,null" unit:"1/M" doc:"its error"`
	Direct       complex128 `col:"A,null" unit:"q" doc:"the amplitude A of the ringing"`
	Mirror       complex128 `col:"B,null" unit:"q" doc:"the amplitude B of its mirror image, which turns the other way"`
	AmplitudeErr float64    `col:"A_err,null" unit:"q" doc:"the error of A, and of B"`
}

// Summit is where a mode is largest.
type Summit struct {
	Height float64 `col:"peak" unit:"q" doc:"the greatest size of the mode"`
	Time   float64 `col:"t_peak" unit:"M" doc:"the retarded time of that; null if the mode is as large at the first or the last time"`
	Omega  float64 `col:"omega_peak" unit:"1/M" doc:"the rate at which its phase falls then"`
}

// Fall holds the constants of a plunge.
type Fall struct {
	Far     float64 `col:"r_start" unit:"M" doc:"radius from which the particle was followed"`
	Ringing float64 `col:"t_after" unit:"M" doc:"time for which the waves were followed after it crossed the horizon"`
	Angle   float64 `col:"phi_cross" unit:"rad" doc:"azimuth at which it crosses, counted from r = 3"`
}
