package codehash

import (
	"io/fs"
	"testing"
	"testing/fstest"
)

func TestTheHashFollowsTheCodeThatIsUsed(t *testing.T) {
	hash := func(edited string) string {
		files := fstest.MapFS{
			"stage/stage.go":        {Data: []byte("package stage\nimport (\"math\"; \"m/top/solver\")\n")},
			"solver/solver.go":      {Data: []byte("package solver\n")},
			"solver/kernel.s":       {Data: []byte("RET\n")},
			"solver/solver_test.go": {Data: []byte("package solver\n")},
			"other/other.go":        {Data: []byte("package other\n")},
		}
		if edited != "" {
			files[edited].Data = append(files[edited].Data, "var x = 1\n"...)
		}
		sum, err := New("m", map[string]fs.FS{"top": files}).Hash("m/top/stage")
		if err != nil {
			t.Fatal(err)
		}
		return sum
	}
	for file, matters := range map[string]bool{
		"stage/stage.go": true, "solver/solver.go": true, "solver/kernel.s": true,
		"solver/solver_test.go": false, "other/other.go": false,
	} {
		if changed := hash(file) != hash(""); changed != matters {
			t.Errorf("editing %s: changed = %v", file, changed)
		}
	}
	if _, err := New("m", nil).Hash("m/elsewhere"); err == nil {
		t.Error("a package without source has a hash")
	}
}
