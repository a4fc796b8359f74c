package field

// HasStrain reports whether a field's waves are a strain, h₊ and h×.
func HasStrain(f Field) bool {
	const quadrupole = 2 * 3
	return f.Sectors()[0].Waveform(quadrupole) != 0
}
