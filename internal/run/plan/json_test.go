package plan

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/selfforce/selfforce/request"
)

func TestTheManifestsOfTheFirstReleaseAreReadAndWrittenAlike(t *testing.T) {
	const text = `{"p":7.2,"e":0.5,"method":"lorenz","tol":0.01,"lmax":9,"step":0.25,"refine":true,"advanced":"evolve",` +
		`"slice":0,"fit_terms":1,"samples":8,"grid":"t","window":[-1,2],"until":"split","l":2,"m":1}`
	var r ModeRequest
	if err := json.Unmarshal([]byte(text), &r); err != nil || r.Ecc != 0.5 || r.FitTerms != 1 || r.L != 2 {
		t.Fatalf("read %+v, %v", r, err)
	}
	if got, err := json.Marshal(r); err != nil || string(got) != text {
		t.Errorf("wrote %s, %v", got, err)
	}
}

func TestThePublicRequestKeepsGosNamesInJSON(t *testing.T) {
	var r request.Request
	if err := json.Unmarshal([]byte(`{"P":7.2,"Ecc":0.5,"FitTerms":1}`), &r); err != nil || r != (request.Request{P: 7.2, Ecc: 0.5, FitTerms: 1}) {
		t.Errorf("read %+v, %v", r, err)
	}
	for _, f := range reflect.VisibleFields(reflect.TypeOf(r)) {
		if f.Tag.Get("key") == "" || f.Tag.Get("json") != "" {
			t.Errorf("the field %s needs a key tag and no json tag", f.Name)
		}
	}
}
