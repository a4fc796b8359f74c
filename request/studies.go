package request

// Survey asks for many orbits with the same settings. Later versions may add
// fields, so name those you set.
type Survey struct {
	// Orbits holds at least one orbit. One that is given again is computed once.
	Orbits []Orbit
	// Settings says how to compute each of them. It must name no orbit itself.
	Settings Request
}

// Orbit is one orbit of a survey. Its fields are those of [Request].
type Orbit struct {
	P      float64 `json:"p"`
	Ecc    float64 `json:"e"`
	Speed  float64 `json:"speed,omitempty"`
	Impact float64 `json:"impact,omitempty"`
}

// ISCO asks for the conservative shift of the innermost stable circular orbit.
// Its zero value is a whole request. Later versions may add fields.
type ISCO struct {
	// Field is "em" (the default) or "scalar".
	Field string `json:"field,omitempty"`
}
