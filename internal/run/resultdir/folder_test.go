package resultdir

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/schemas"
)

type files = map[string][]byte

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func example() Manifest {
	return Manifest{Program: program, Format: manifestFormat, Version: "1", Command: "run", Request: []byte("7"), Tasks: []Task{{Stage: "a"}, {Stage: "b"}}}
}

func parquet(t *testing.T, p float64) []byte {
	file, err := schemas.Orbit.Encode([]schemas.OrbitRow{{Elements: schemas.Elements{P: p}}}, nil)
	check(t, err)
	return file.Data
}

func put(t *testing.T, dir, name string, data []byte) {
	check(t, os.WriteFile(filepath.Join(dir, name), data, 0o666))
}

// wantFiles compares all that is in a folder, but for its manifest.
func wantFiles(t *testing.T, dir string, want files) {
	t.Helper()
	got := files{}
	check(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && name != ManifestName {
			got[name], err = os.ReadFile(filepath.Join(dir, name))
		}
		return err
	}))
	if !maps.EqualFunc(got, want, bytes.Equal) {
		t.Errorf("the folder holds %.20q, want %.20q", got, want)
	}
}

func TestOnlyOwnUnchangedFilesAreRemoved(t *testing.T) {
	dir := t.TempDir()
	check(t, Write(dir, example(), files{"kept.csv": []byte("1"), "img/stale.svg": []byte("2"), "edited.csv": []byte("3")}))
	put(t, dir, "edited.csv", []byte("mine"))
	put(t, dir, "copy.parquet", parquet(t, 7))
	check(t, Write(dir, example(), files{"kept.csv": []byte("4")}))
	wantFiles(t, dir, files{"kept.csv": []byte("4"), "edited.csv": []byte("mine"), "copy.parquet": parquet(t, 7)})

	got, err := ReadManifest(dir)
	want := example()
	if want.Files = got.Files; err != nil || !reflect.DeepEqual(got, want) || len(got.Files) != 1 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestWhichFilesMayBeReplaced(t *testing.T) {
	table := parquet(t, 7)
	foreign := bytes.Clone(table)
	copy(foreign[bytes.LastIndex(foreign, []byte("selfforce")):], "duckdb 99") // the writer's name comes last
	for _, c := range []struct {
		name     string
		content  []byte
		replaced bool
	}{
		{"t.parquet", parquet(t, 8), true},
		{"t.parquet", table[:100], true},
		{"t.parquet", []byte{}, true},
		{"t.parquet", foreign, false},
		{"t.parquet", []byte("notes"), false},
		{"r.html", []byte("<p>mine"), false},
		{ManifestName, []byte(`{"program": "selfforce", "for`), true},
		{ManifestName, []byte(`{"program": "selfforce", "format": 2}`), false},
		{ManifestName, []byte(`{"name": "my web app"}`), false},
	} {
		dir, own := t.TempDir(), files{"t.parquet": table, "r.html": []byte(HTMLMark)}
		check(t, Write(dir, example(), own))
		put(t, dir, c.name, c.content)
		err := Write(dir, example(), own)
		there, _ := os.ReadFile(filepath.Join(dir, c.name))
		if refused := errors.As(err, new(*refusal.Error)); refused == c.replaced || bytes.Equal(there, c.content) == c.replaced {
			t.Errorf("%s holding %.30q: %v", c.name, c.content, err)
		}
	}
}

func TestAFileThatAppearsDuringTheRunIsKept(t *testing.T) {
	dir := t.TempDir()
	d, err := NewDraft(dir, []string{"t.csv"})
	check(t, err)
	put(t, dir, "t.csv", []byte("mine"))
	if d.Commit(example()) == nil {
		t.Error("it was replaced")
	}
	d.Abandon()
	wantFiles(t, dir, files{"t.csv": []byte("mine")})
}

func TestARunKilledBetweenRenamesIsMended(t *testing.T) {
	dir := t.TempDir()
	check(t, Write(dir, example(), files{"a.svg": []byte("1"), "b.svg": []byte("1")}))
	manifest, left := filepath.Join(dir, ManifestName), filepath.Join(dir, ".selfforce-tmp-elsewhere")
	check(t, os.Rename(manifest, left)) // its manifest never got its name
	long := time.Now().Add(-2 * patience)
	check(t, os.Chtimes(left, long, long))
	put(t, dir, ".selfforce-tmp-in-use", nil)

	check(t, Write(dir, example(), files{"a.svg": []byte("2")}))
	wantFiles(t, dir, files{"a.svg": []byte("2"), ".selfforce-tmp-in-use": nil})
}

func FuzzManifest(f *testing.F) {
	var seed bytes.Buffer
	check(f, example().encode(&seed, strings.NewReader(`{"stage":"a","artifacts":[{"table":"t"}]}`)))
	f.Add(seed.Bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := ScanManifest(bytes.NewReader(data), func(Task) {})
		if err != nil {
			return
		}
		var again bytes.Buffer
		check(t, m.encode(&again, strings.NewReader("")))
		if back, err := ScanManifest(&again, nil); err != nil || !maps.Equal(back.Files, m.Files) {
			t.Errorf("%+v came back as %+v, %v", m, back, err)
		}
	})
}
