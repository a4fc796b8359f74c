package modesum

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
)

// gridError is the error of modes from a grid of step h, whose check has the step 2h.
//
// A mode errs by a + b, where a ∝ h²ℓ² comes from the empty cells and b ∝ h³ℓ⁴
// from those that the particle crosses. The check is 3a + 7b away. Where a and b
// have opposite signs, that distance passes through zero at some ℓ and changes
// sign, while the error does neither. So the distances add by size, and in the
// upper half of the modes none counts for less than the one before it. That spares
// ℓ ≤ 3, whose distance is mostly what is left of the initial burst.
func gridError(e evidence) field.Values {
	var sum, size field.Values
	for l, changes := range e.changes {
		for c, change := range changes {
			if l <= max(4, len(e.changes)/2) {
				size[c] = 0
			}
			size[c] = max(size[c], math.Abs(change))
			sum[c] += size[c]
		}
	}
	for c, change := range e.tailChange {
		sum[c] = gridShare * (sum[c] + math.Abs(change))
	}
	return sum
}
