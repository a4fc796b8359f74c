// Package rounding decides what is rounding. It holds the measured sizes of the rounding errors in a
// mode and in a sum of modes, and the one rule by which an observed error is laid to them.
//
// Rounding matters because the results are small parts of what is computed. The regularized force is
// a small part of each multipole, and a wave is a small part of the field at the particle.
package rounding

import "math"

// Mode is the relative error below which refining a mode of ℓ gains nothing at the particle.
// It is the measured distance between two solutions that are both fully resolved.
func Mode(l int) float64 { return 4e-15 * float64(l+4) }

// Digits is how many digits of a mode of ℓ lie above that.
func Digits(l int) float64 { return -math.Log10(Mode(l)) }

// Worst is how many times as large as Mode rounding has been seen, with a steep map or very short
// steps. A particle that recedes at a high speed makes more of it: 2000 times has been seen at 0.8.
func Worst(speed float64) float64 { return 300 * (1 + speed) / (1 - speed) }

// Wave is the error of a mode of ℓ at infinity or on the horizon, as a share of the solver's unknown
// at the particle, from which it is found by a difference.
func Wave(l int) float64 { return 1.5e-15 * float64(l+4) }

// Multipole is the share of a multipole below which no tolerance is worth working for.
const Multipole = 1e-14

// Sum is the error of a sum up to ℓmax, as a share of one multipole. Each of its (ℓmax+1)²/2 modes is rounded by
// about four units in the last place. They are taken to add up, since B and both resolutions share part of that.
func Sum(lmax int) float64 { return 5e-16 * float64((lmax+1)*(lmax+1)) }

// Flux is the relative error of a flux whose waves are as strong as the field at the particle.
const Flux = 1e-13

// Blame splits an observed error into the part that rounding explains, which is at most
// what the solver conceded to it, and the rest. A smaller tolerance can lower only the rest.
func Blame(observed, conceded float64) (rounding, rest float64) {
	rounding = min(observed, conceded)
	return rounding, observed - rounding
}

// Limits reports whether rounding is what limits a result, given the largest of its other errors and the error
// that is tolerated. The remedies for the others add modes and steps, and so rounding, and noise in the last modes passes
// for a tail. So rounding need not be the largest, once it takes much of the tolerance.
func Limits(rounding, other, tolerated float64) bool {
	return rounding > other || 3*rounding > other && 2*rounding > tolerated
}

// Input is the largest relative distance of a number that a user types from its float64.
const Input = 0x1p-53

// Clock is the relative error of a period, or of any time or azimuth that is integrated along an orbit.
const Clock = 16 * Input
