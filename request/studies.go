package request

import "encoding/json"

// Survey asks for many orbits with the same settings. Later versions may add
// fields, so name those you set.
type Survey struct {
	// Orbits holds at least one orbit. One that is given again is computed once.
	// They are all bound, all scatter or all plunge, since the tables of those kinds have different columns.
	Orbits []Orbit
	// Settings says how to compute each of them. It must name no orbit itself.
	Settings Request
	// Labels, if not nil, holds a name of your own for each orbit. Every table then has the column label.
	Labels []string
}

// Orbit is one orbit of a survey. Its fields are those of [Request].
type Orbit struct {
	P               float64 `json:"p"`
	Ecc             float64 `json:"e"`
	Speed           float64 `json:"speed,omitempty"`
	Impact          float64 `json:"impact,omitempty"`
	Periastron      float64 `json:"periastron,omitempty"`
	Apastron        float64 `json:"apastron,omitempty"`
	Energy          float64 `json:"energy,omitempty"`
	AngularMomentum float64 `json:"angular_momentum,omitempty"`
	Plunge          bool    `json:"plunge,omitempty"`
}

// MarshalJSON leaves out p and e if the orbit is named in another way.
func (o Orbit) MarshalJSON() ([]byte, error) {
	type plain Orbit
	if o == (Orbit{P: o.P, Ecc: o.Ecc}) || o.P != 0 || o.Ecc != 0 {
		return json.Marshal(plain(o))
	}
	return json.Marshal(struct {
		plain
		P   float64 `json:"p,omitempty"`
		Ecc float64 `json:"e,omitempty"`
	}{plain: plain(o)})
}

// ISCO asks for the conservative shift of the innermost stable circular orbit.
// Its zero value is a whole request. Later versions may add fields.
type ISCO struct {
	// Field is "em" (the default), "scalar" or "gravity".
	Field string `json:"field,omitempty"`
}
