package plan

import "github.com/selfforce/selfforce/request"

// On returns the request with the same settings for another orbit.
func (r Request) On(o request.Orbit) Request {
	r.P, r.Ecc = o.P, o.Ecc
	return r
}

// Orbit returns the part of the request that names the orbit.
func (r Request) Orbit() request.Orbit { return request.Orbit{P: r.P, Ecc: r.Ecc} }

// CheckOrbit says why the program cannot treat the request's orbit, if it cannot.
func (r Request) CheckOrbit() error { return CheckOrbit(r.P, r.Ecc) }
