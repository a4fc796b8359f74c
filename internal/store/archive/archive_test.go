package archive

import (
	"archive/tar"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/container"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/resultdir"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var (
	object = artifacts.HashOf([]byte("intermediate"))
	record = artifacts.Record{Recipe: artifacts.Recipe{Stage: "s", Params: []byte("1")}, Outputs: []artifacts.Artifact{{Table: "t", Hash: object}}}
)

// tiny returns an archive of one task and one result.
func tiny(t testing.TB, name string) []byte {
	dir := t.TempDir()
	store, errOpen := artifacts.Open(filepath.Join(dir, "store"))
	_, errPut := store.Put([]byte("intermediate"))
	m, errManifest := resultdir.NewManifest("1", "run", nil)
	m.Tasks = []resultdir.Task{{Key: record.Key(), Outputs: record.Outputs}}
	check(t, errors.Join(errOpen, errPut, errManifest, store.Commit(record), resultdir.Write(dir, m, map[string][]byte{"img/r.svg": []byte("result")})))
	_, err := Create(t.Context(), store, dir, filepath.Join(dir, name), true)
	check(t, err)
	data, err := os.ReadFile(filepath.Join(dir, name))
	check(t, err)
	return data
}

// attempt imports an archive. That must be refused and change nothing, or leave a sound store.
func attempt(t *testing.T, data []byte) (result string, refused error) {
	dir := t.TempDir()
	path := filepath.Join(dir, "archive")
	store, err := artifacts.Open(filepath.Join(dir, "store"))
	check(t, errors.Join(err, os.WriteFile(path, data, 0o666)))
	if _, refused = Import(t.Context(), store, path, filepath.Join(dir, "out")); refused != nil {
		if entries, _ := os.ReadDir(dir); len(entries) != 1 || !errors.As(refused, new(*refusal.Error)) {
			t.Fatalf("%v left %v", refused, entries)
		}
		return "", refused
	}
	_, errRecord := store.Lookup(record.Key())
	content, errResult := os.ReadFile(filepath.Join(dir, "out", "img", "r.svg"))
	check(t, errors.Join(errRecord, errResult, store.Check(object)))
	return string(content), nil
}

func TestDamageIsRefusedOrHarmless(t *testing.T) {
	for _, name := range []string{"a.zip", "a.tar.gz"} {
		whole := tiny(t, name)
		if result, err := attempt(t, whole); result != "result" {
			t.Fatalf("%s: got %q, %v", name, result, err)
		}
		for at := 0; at < len(whole); at += 23 {
			if _, err := attempt(t, whole[:at]); err == nil {
				t.Fatalf("%s was admitted with %d of %d bytes", name, at, len(whole))
			}
			flipped := bytes.Clone(whole)
			flipped[at] ^= 1 << (at % 8)
			if result, err := attempt(t, flipped); err == nil && result != "result" { // a time stamp may change
				t.Fatalf("%s with byte %d flipped gave %q", name, at, result)
			}
		}
	}
}

// repack changes the members of a tiny archive, and gives them good checksums.
func repack(t *testing.T, change func(members map[string]string)) []byte {
	whole, members := tiny(t, "a.zip"), map[string]string{}
	check(t, container.Walk(io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole))), 1<<20, func(m container.Member) error {
		data, err := io.ReadAll(m)
		members[m.Name] = string(data)
		return err
	}))
	delete(members, sumsName)
	change(members)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		members[sumsName] += fmt.Sprintf("%s  %s\n", artifacts.HashOf([]byte(members[name])), name)
	}
	var out bytes.Buffer
	w := container.NewWriter("a.zip", &out)
	for name, content := range members {
		check(t, w.Add(container.Member{Name: name, Size: int64(len(content)), Mode: 0o644, Reader: strings.NewReader(content)}))
	}
	check(t, w.Close())
	return out.Bytes()
}

func TestMalformedArchivesChangeNothing(t *testing.T) {
	with := func(name, content string) []byte { return repack(t, func(m map[string]string) { m[name] = content }) }
	without := func(name string) []byte { return repack(t, func(m map[string]string) { delete(m, name) }) }
	headed := func(header tar.Header) []byte {
		var out bytes.Buffer
		check(t, tar.NewWriter(&out).WriteHeader(&header))
		return out.Bytes()
	}
	if _, err := attempt(t, with("notes.txt", "added by the author")); err != nil {
		t.Fatalf("repacking alone spoils it: %v", err)
	}
	for i, c := range []struct {
		data []byte
		want string
	}{
		{with("../beside", "x"), "out of its folder"},
		{with("/rooted", "x"), "out of its folder"},
		{with(`..\beside`, "x"), "out of its folder"},
		{with("./img/r.svg", "other"), "twice"},
		{with("img/r.svg", "other"), "not the file that the manifest lists"},
		{with(objectName(object), "other"), "does not match its name"},
		{with(recordName(record.Key()), "{}"), "damaged"},
		{with("store/jobs/job.sh", "x"), "does not belong"},
		{with("zeros", string(make([]byte, 40<<20))), "beyond reason"},
		{with(resultdir.ManifestName, `{"program":"selfforce","format":1,"files":{"../beside":""}}`), "manifest lists"},
		{with(resultdir.ManifestName, `{"program":"selfforce","format":2}`), "upgrade"},
		{without(resultdir.ManifestName), "lacks"},
		{without("img/r.svg"), "missing"},
		{headed(tar.Header{Name: "huge", Size: 1 << 60}), "beyond reason"},
		{headed(tar.Header{Name: "link", Typeflag: tar.TypeSymlink, Linkname: ".."}), "link"},
		{headed(tar.Header{Name: "link", Typeflag: tar.TypeLink, Linkname: "other"}), "link"},
	} {
		if _, err := attempt(t, c.data); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %q", i, err, c.want)
		}
	}
}

func FuzzVerify(f *testing.F) {
	for _, name := range []string{"a.zip", "a.tar", "a.tgz"} {
		f.Add(tiny(f, name))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		a := packed(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
		if ix, err := a.verify(t.Context()); err == nil && (ix.hashes[objectName(object)] != object || len(ix.records) != 1) {
			t.Errorf("a changed archive passed: %v", ix.hashes)
		}
	})
}
