package codehash

import (
	"cmp"
	"io/fs"
	"testing"
	"testing/fstest"
)

func TestTheHashFollowsTheCodeThatIsUsed(t *testing.T) {
	hash := func(edited string) string {
		files := fstest.MapFS{
			"stage/stage.go":        {Data: []byte("package stage\nimport (\"math\"; \"m/top/solver\")\n")},
			"solver/solver.go":      {Data: []byte("package solver\n//go:embed table.txt\nvar table string\n")},
			"solver/table.txt":      {Data: []byte("1 2 3\n")},
			"solver/kernel.s":       {Data: []byte("RET\n")},
			"solver/solver_test.go": {Data: []byte("package solver\n")},
			"other/other.go":        {Data: []byte("package other\n")},
		}
		if edited != "" {
			files[edited] = cmp.Or(files[edited], &fstest.MapFile{Data: []byte("\x00\x05 stray")})
			files[edited].Data = append(files[edited].Data, "var x = 1\n"...)
		}
		sum, err := New("m", map[string]fs.FS{"top": files}).Hash("m/top/stage")
		if err != nil {
			t.Fatal(err)
		}
		return sum
	}
	for file, matters := range map[string]bool{
		"stage/stage.go": true, "solver/solver.go": true, "solver/kernel.s": true, "solver/table.txt": true,
		"solver/solver_test.go": false, "other/other.go": false,
		"solver/.DS_Store": false, "solver/._solver.go": false, "solver/.#solver.go": false, "solver/_old.go": false,
		"solver/solver.go~": false, "solver/solver.go.orig": false, "solver/Thumbs.db": false, "solver/notes.txt": false,
	} {
		if changed := hash(file) != hash(""); changed != matters {
			t.Errorf("editing %s: changed = %v", file, changed)
		}
	}
	if _, err := New("m", nil).Hash("m/elsewhere"); err == nil {
		t.Error("a package without source has a hash")
	}
}
