package codehash

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages"
)

const module, moduleDir = "github.com/selfforce/selfforce", "../../.."

var builtIn = map[string]fs.FS{"internal": internal.Sources, "schemas": schemas.Sources, "stages": stages.Sources}

func TestTheProgramHoldsAllTheSourceOfItsStages(t *testing.T) {
	onDisk := map[string]fs.FS{}
	for top := range builtIn {
		onDisk[top] = os.DirFS(filepath.Join(moduleDir, top))
	}
	for _, s := range stages.Every() {
		got, errBuiltIn := New(module, builtIn).Hash(s.Package)
		want, errOnDisk := New(module, onDisk).Hash(s.Package)
		if err := errors.Join(errBuiltIn, errOnDisk); err != nil || got != want {
			t.Errorf("the go:embed patterns miss a file of the stage %s (%v)", s.Name, err)
		}
	}
}

func TestStrayFilesAreNotBuiltIn(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot make these files")
	}
	for top, file := range map[string]string{"internal": "sources.go", "schemas": "schemas.go", "stages": "stages.go"} {
		// A module of the same files, with nothing to compile but the directives.
		dir := t.TempDir()
		source, err := os.ReadFile(filepath.Join(moduleDir, top, file))
		directives := slices.DeleteFunc(slices.Collect(strings.Lines(string(source))), func(line string) bool { return !strings.HasPrefix(line, "//go:embed") })
		if err := errors.Join(err, os.CopyFS(dir, builtIn[top]), os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module m\ngo 1.22\n"), 0o666),
			os.WriteFile(filepath.Join(dir, file), []byte("package "+top+"\nimport \"embed\"\n"+strings.Join(directives, "")+"var s embed.FS\n"), 0o666)); err != nil {
			t.Fatal(err)
		}
		embedded := func() string {
			list := exec.Command("go", "list", "-find", "-f", "{{.EmbedFiles}}")
			list.Dir = dir
			out, err := list.CombinedOutput()
			if err != nil {
				t.Fatalf("%s: %v: %s", top, err, out)
			}
			return string(out)
		}
		clean := embedded()
		if err := filepath.WalkDir(dir, litter); err != nil {
			t.Fatal(err)
		}
		if got := embedded(); got != clean || !strings.Contains(got, ".go") {
			t.Errorf("%s embeds %s", top, got)
		}
	}
}

// litter leaves in a folder what macOS, Windows and editors do.
func litter(dir string, entry fs.DirEntry, err error) error {
	if err != nil || !entry.IsDir() {
		return err
	}
	for _, name := range []string{".DS_Store", "._orbit.go", "Icon\r", "Thumbs.db", "orbit.go:Zone.Identifier", "#orbit.go#", "orbit.go~", ".orbit.go.swp"} {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), []byte{0, 5}, 0o666))
	}
	return errors.Join(err, os.Symlink("someone@somewhere.123", filepath.Join(dir, ".#orbit.go")))
}
