package survey

import (
	"github.com/selfforce/selfforce/internal/files/orbitlist"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/request"
)

// Distinct checks a program's list of orbits as the readers of files check
// theirs, and returns it without repeats. Every error is a *plan.InputError.
func Distinct(orbits []request.Orbit) ([]request.Orbit, error) {
	var distinct []request.Orbit
	seen := map[request.Orbit]bool{}
	for i, o := range orbits {
		if err := (plan.Request{}).On(o).CheckOrbit(); err != nil {
			return nil, plan.Invalid("Orbits[%d]: %v", i, err)
		}
		if !seen[o] {
			seen[o], distinct = true, append(distinct, o)
		}
	}
	if len(distinct) == 0 || len(distinct) > orbitlist.MaxOrbits {
		return nil, plan.Invalid("the survey has %d orbits: give 1 to %d", len(distinct), orbitlist.MaxOrbits)
	}
	return distinct, nil
}

// Shard returns the i-th of n shares of the orbits, from 1. It deals them out in
// turn, since neighbours in a list tend to cost the same.
func Shard(orbits []request.Orbit, i, n int) []request.Orbit {
	var share []request.Orbit
	for at := i - 1; at < len(orbits); at += n {
		share = append(share, orbits[at])
	}
	return share
}
