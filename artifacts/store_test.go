package artifacts

import (
	"errors"
	"io"
	"os"
	"slices"
	"testing"
)

func storeWithOneRecord(t *testing.T) (*Store, Record) {
	t.Helper()
	s, err := Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	hash, err := s.Put([]byte("content"))
	r := Record{Recipe: Recipe{Stage: "s", Code: "c", Params: []byte(`{"p":7.2}`)}, Name: "ℓ = 2", Outputs: []Artifact{{"t", hash}}}
	if err := errors.Join(err, s.Commit(r)); err != nil {
		t.Fatal(err)
	}
	return s, r
}

func TestWhatIsStoredComesBack(t *testing.T) {
	s, want := storeWithOneRecord(t)
	got, err := s.Lookup(want.Key())
	if err != nil || got.Name != want.Name || !slices.Equal(got.Outputs, want.Outputs) {
		t.Fatalf("got %v, %v", got, err)
	}
	if data, err := s.Get(got.Outputs[0].Hash); string(data) != "content" || err != nil {
		t.Errorf("got %q, %v", data, err)
	}
	if keys := slices.Collect(s.Keys()); !slices.Equal(keys, []Key{want.Key()}) {
		t.Errorf("keys: %v", keys)
	}
	if _, err := s.Get("../../escape"); !errors.Is(err, ErrMissing) {
		t.Errorf("a malformed hash gives %v", err)
	}
}

func TestEveryFlippedBitIsFound(t *testing.T) {
	s, r := storeWithOneRecord(t)
	for path, read := range map[string]func() error{
		s.recordPath(r.Key()):     func() error { _, err := s.Lookup(r.Key()); return err },
		s.Path(r.Outputs[0].Hash): func() error { return s.Check(r.Outputs[0].Hash) },
	} {
		whole, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i := range whole {
			bad := slices.Clone(whole)
			bad[i] ^= 1 << (i % 8)
			if err := os.WriteFile(path, bad, 0o666); err != nil {
				t.Fatal(err)
			}
			if err := read(); !errors.Is(err, ErrDamaged) {
				t.Fatalf("byte %d of %s: %v", i, path, err)
			}
		}
		if err := errors.Join(os.Remove(path), read()); !errors.Is(err, ErrMissing) {
			t.Errorf("%s deleted: %v", path, err)
		}
	}
}

func TestAReleasedFileIsMissingOnPurposeUntilPutAgain(t *testing.T) {
	s, r := storeWithOneRecord(t)
	hash := r.Outputs[0].Hash
	if err := errors.Join(s.Release(hash), s.Glance(r.Key(), hash)); !errors.Is(err, ErrReleased) || !errors.Is(err, ErrMissing) {
		t.Errorf("released: %v", err)
	}
	if _, err := s.Put([]byte("content")); errors.Join(err, s.Check(hash), os.Remove(s.Path(hash))) != nil || errors.Is(s.Check(hash), ErrReleased) {
		t.Errorf("put again and then deleted: %v, %v", err, s.Check(hash))
	}
}

func FuzzDecodeRecord(f *testing.F) {
	r := Record{Recipe: Recipe{Stage: "s", Params: []byte(`{"p":7.2}`)}, Outputs: []Artifact{{"t", HashOf(nil)}}}
	f.Add(r.Encode())
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := DecodeRecord(r.Key(), data); !errors.Is(err, ErrDamaged) && !slices.Equal(data, r.Encode()) {
			t.Errorf("%q gives %v", data, err)
		}
	})
}

func TestAFileThatCannotBeReplacedNeedNotBeIfItIsRight(t *testing.T) {
	s, r := storeWithOneRecord(t)
	inUse := func(string, func(io.Writer) error) error { return os.ErrPermission }
	path := s.Path(r.Outputs[0].Hash)
	if err := s.write(path, []byte("content"), inUse); err != nil {
		t.Errorf("the same content: %v", err)
	}
	if err := s.write(path, []byte("other"), inUse); !errors.Is(err, ErrUnwritable) {
		t.Errorf("other content: %v", err)
	}
}
