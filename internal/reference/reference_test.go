package reference

import "testing"

func TestLoadFieldKeepsOneFieldsRows(t *testing.T) {
	scalar, electric := LoadField(t, "scatter.csv", "scalar"), LoadField(t, "scatter.csv", "em")
	Near(t, "the scalar charge's loss", scalar[0]["E_lost"], 3.16208316766e-02, 0)
	if electric[0]["E_lost"] == scalar[0]["E_lost"] {
		t.Errorf("both fields begin with %v", scalar[0])
	}
}
