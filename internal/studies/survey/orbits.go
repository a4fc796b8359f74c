package survey

import (
	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/orbitlist"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/request"
)

// Distinct checks a program's list of orbits as the readers of files check theirs. It returns
// them as a plan names them, without repeats. Every error is a *refusal.Error.
func Distinct(r request.Survey) (*orbitlist.List, error) {
	if r.Labels != nil && len(r.Labels) != len(r.Orbits) {
		return nil, refusal.Errorf("the survey has %d orbits and %d labels: give one for each, or none", len(r.Orbits), len(r.Labels))
	}
	list := &orbitlist.List{}
	for i, given := range r.Orbits {
		o, err := naming.Resolve(given)
		if err == nil {
			err = list.Add(o)
		}
		if err == nil && r.Labels != nil {
			list.Label(o, r.Labels[i])
		}
		if err != nil {
			return nil, refusal.Errorf("Orbits[%d]: %v", i, err)
		}
	}
	if len(list.Orbits) == 0 {
		return nil, refusal.Errorf("the survey has 0 orbits: give 1 to %d", orbitlist.MaxOrbits)
	}
	return list, nil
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
