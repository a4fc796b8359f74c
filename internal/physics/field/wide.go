package field

// Wide holds the leading terms of what a scattering orbit does at a large impact
// parameter. They hold once the geodesic's own deflection is small, for b v² ≫ 1.
// What a field does not have is NaN.
type Wide struct {
	Conservative, Dissipative float64 // the changes of the angle, at fixed incoming v and b
	Radiated                  float64 // the energy that reaches infinity
}

// WideLimit is a field for which those terms are known.
type WideLimit interface {
	Wide(v, b float64) Wide
}
