package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/container"
)

// packAgain gives the files of a tiny archive other names, and adds more.
func packAgain(t *testing.T, kind string, rename func(string) string, more ...string) []byte {
	var out bytes.Buffer
	whole, w := tiny(t, "a.zip"), container.NewWriter(kind, &out)
	for _, name := range more {
		check(t, w.Add(container.Member{Name: name, Mode: 0o644, Reader: strings.NewReader("")}))
	}
	check(t, container.Walk(io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole))), 1<<20, func(m container.Member) error {
		m.Name = rename(m.Name)
		return w.Add(m)
	}))
	check(t, w.Close())
	return out.Bytes()
}

func under(top string) func(string) string { return func(name string) string { return top + name } }

func TestAnArchiveMayBePackedAgain(t *testing.T) {
	backslashed := func(name string) string { return `my results\` + strings.ReplaceAll(name, "/", `\`) }
	for name, data := range map[string][]byte{
		"Finder":      packAgain(t, "a.zip", under("r/"), "r/", "r/.DS_Store", "r/store/.DS_Store", "__MACOSX/", "__MACOSX/r/._manifest.json"),
		"macOS's tar": packAgain(t, "a.tgz", under("./a/b/"), "./._a", "./a/b/store/._objects"),
		"Windows":     packAgain(t, "a.zip", backslashed, `my results\store\`, `my results\img\Thumbs.db`, "desktop.ini"),
		"no folder":   packAgain(t, "a.zip", under(""), ".DS_Store", "README.txt:Zone.Identifier"),
	} {
		if result, err := attempt(t, data); result != "result" {
			t.Errorf("%s: got %q, %v", name, result, err)
		}
	}
	for want, data := range map[string][]byte{
		"out of its folder":  packAgain(t, "a.zip", under("../")),
		"outside its folder": packAgain(t, "a.zip", under("r/"), "__MACOSX/../../x"),
		"has no checksum":    packAgain(t, "a.zip", under("r/"), "r/added.parquet"),
		"twice":              packAgain(t, "a.zip", under("r/"), `r\img\r.svg`),
	} {
		if _, err := attempt(t, data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnUnpackedArchiveIsImported(t *testing.T) {
	whole := tiny(t, "a.zip")
	files, err := zip.NewReader(bytes.NewReader(whole), int64(len(whole)))
	check(t, err)
	for want, spoil := range map[string]func(result string) error{
		"":                   func(result string) error { return os.WriteFile(result+".mine", nil, 0o666) },
		"not in the folder":  os.Remove,
		"match its checksum": func(result string) error { return os.WriteFile(result, []byte("other"), 0o666) },
		"link": func(result string) error {
			return errors.Join(os.Rename(result, result+".moved"), os.Symlink("r.svg.moved", result))
		},
	} {
		dir, out := t.TempDir(), t.TempDir()
		store, err := artifacts.Open(t.TempDir())
		check(t, errors.Join(err, os.CopyFS(filepath.Join(dir, "top"), files), os.Mkdir(filepath.Join(dir, "__MACOSX"), 0o777)))
		check(t, spoil(filepath.Join(dir, "top", "img", "r.svg")))
		_, err = Import(t.Context(), store, dir, out)
		result, _ := os.ReadFile(filepath.Join(out, "img", "r.svg"))
		if imported := store.Check(object) == nil; want == "" && (err != nil || !imported || string(result) != "result") {
			t.Errorf("got %q, %v", result, err)
		} else if want != "" && (imported || err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
