package field

import "github.com/selfforce/selfforce/internal/physics/multipole"

// HasStrain reports whether a field's waves are a strain, h₊ and h×.
func HasStrain(f Field) bool {
	const quadrupole = 2 * 3
	return f.Sectors()[0].Waveform(quadrupole) != 0
}

// WaveFactor turns a master field at infinity into its mode of the waves: h_ℓm for gravity,
// and u itself for a charge.
func WaveFactor(f Field, k multipole.Mode) complex128 {
	if !HasStrain(f) {
		return 1
	}
	return f.Sectors()[Parity(k)].Waveform(k.Lambda())
}
