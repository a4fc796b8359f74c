package artifacts

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
)

// The folders of a store, and the endings of the files in them.
const (
	objects, objectEnding, releasedEnding = "objects", ".parquet", ".released"
	recipes, recordEnding                 = "recipes", ".json"
)

// File is a file in a store. If it is not the store's own, only Path is set.
type File struct {
	Path     string
	Key      Key  // of a record
	Hash     Hash // of an object, or of its mark of release
	Released bool // it is that mark
}

// Files lists the records and then the objects, each in order of their names.
func (s *Store) Files() iter.Seq2[File, error] {
	return func(yield func(File, error) bool) {
		_ = s.walk(recipes, yield) && s.walk(objects, yield)
	}
}

// Keys lists the keys that have a record, in order. It passes over folders that cannot be read.
func (s *Store) Keys() iter.Seq[Key] {
	return func(yield func(Key) bool) {
		s.walk(recipes, func(f File, _ error) bool { return f.Key == "" || yield(f.Key) })
	}
}

func (s *Store) walk(kind string, yield func(File, error) bool) bool {
	folders, err := os.ReadDir(filepath.Join(s.dir, kind))
	if err != nil {
		return errors.Is(err, fs.ErrNotExist) || yield(File{}, err) // a new store has none
	}
	for _, folder := range folders {
		if folder.Type().IsRegular() {
			continue
		}
		dir := filepath.Join(s.dir, kind, folder.Name())
		entries, err := os.ReadDir(dir)
		if err != nil && !yield(File{}, err) {
			return false
		}
		for _, entry := range entries {
			if !yield(s.identify(filepath.Join(dir, entry.Name())), nil) {
				return false
			}
		}
	}
	return true
}

func (s *Store) identify(path string) File {
	switch name, _, _ := strings.Cut(filepath.Base(path), "."); path {
	case s.recordPath(Key(name)):
		return File{Path: path, Key: Key(name)}
	case s.Path(Hash(name)):
		return File{Path: path, Hash: Hash(name)}
	case s.releasedPath(Hash(name)):
		return File{Path: path, Hash: Hash(name), Released: true}
	}
	return File{Path: path}
}

// Path is where the file with this hash is kept.
func (s *Store) Path(h Hash) string { return place(s, objects, h, objectEnding) }

func (s *Store) releasedPath(h Hash) string { return place(s, objects, h, releasedEnding) }

func (s *Store) recordPath(k Key) string { return place(s, recipes, k, recordEnding) }

func place[T Hash | Key](s *Store, kind string, name T, ending string) string {
	if !wellFormed(name) {
		name = "malformed"
	}
	return filepath.Join(s.dir, kind, string(name[:2]), string(name)+ending)
}
