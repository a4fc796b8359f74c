// Package artifacts is a content-addressed store of Parquet files. It knows no physics.
//
//	objects/ab/abcd….parquet    an immutable file, named by the hash of its content
//	recipes/12/1234….json       what a recipe made, named by the recipe's key
//
// Every file is written under a temporary name, synced and renamed, and an
// object is in place before any record names it. Every read is checked against
// the file's name. So there are no locks, and any number of processes, on any
// number of machines, may share a store. Nothing is removed unasked.
package artifacts

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/selfforce/selfforce/internal/atomicfile"
)

// A file that cannot be had is one of these. Either is a miss: run the recipe again.
var (
	ErrMissing = errors.New("missing")
	ErrDamaged = errors.New("damaged")
)

// Store is a store in a directory, which is made at the first write.
type Store struct{ dir string }

// Open returns the store in dir.
func Open(dir string) (*Store, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("the store %s is a file, not a folder", dir)
	}
	return &Store{dir}, nil
}

// Dir is the store's directory.
func (s *Store) Dir() string { return s.dir }

// Path is where the file with this hash is kept.
func (s *Store) Path(h Hash) string { return place(s, "objects", h, ".parquet") }

func (s *Store) recordPath(k Key) string { return place(s, "recipes", k, ".json") }

func place[T Hash | Key](s *Store, kind string, name T, extension string) string {
	if !wellFormed(name) {
		name = "malformed"
	}
	return filepath.Join(s.dir, kind, string(name[:2]), string(name)+extension)
}

// Put stores data, replacing a damaged copy.
func (s *Store) Put(data []byte) (Hash, error) {
	h := HashOf(data)
	return h, s.write(s.Path(h), data)
}

// Commit stores a record. Its outputs must have been Put.
func (s *Store) Commit(r Record) error { return s.write(s.recordPath(r.Key()), r.encode()) }

func (s *Store) write(path string, data []byte) error {
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		err = atomicfile.Write(path, atomicfile.Bytes(data))
	}
	if err != nil {
		return fmt.Errorf("cannot write to the store %s (make room there, or choose another with --cache): %w", s.dir, err)
	}
	return nil
}

// Get returns the file with this hash.
func (s *Store) Get(h Hash) ([]byte, error) {
	data, err := os.ReadFile(s.Path(h))
	if err != nil {
		return nil, unreadable(s.Path(h), err)
	}
	return data, s.compare(h, HashOf(data))
}

var buffers = sync.Pool{New: func() any { return new([64 << 10]byte) }}

// Check is Get without holding the file in memory.
func (s *Store) Check(h Hash) error {
	f, err := os.Open(s.Path(h))
	if err != nil {
		return unreadable(s.Path(h), err)
	}
	defer func() { _ = f.Close() }()
	buffer, sum := buffers.Get().(*[64 << 10]byte), sha256.New()
	defer buffers.Put(buffer)
	if _, err := io.CopyBuffer(sum, struct{ io.Reader }{f}, buffer[:]); err != nil {
		return unreadable(s.Path(h), err)
	}
	return s.compare(h, Hash(hex.EncodeToString(sum.Sum(nil))))
}

func (s *Store) compare(name, content Hash) error {
	if content != name {
		return fmt.Errorf("%s is %w: its content does not match its name", s.Path(name), ErrDamaged)
	}
	return nil
}

func unreadable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s is %w", path, ErrMissing)
	}
	return fmt.Errorf("%s is %w: %w", path, ErrDamaged, err)
}

// Lookup returns the record of a key, without checking its outputs.
func (s *Store) Lookup(k Key) (Record, error) {
	path := s.recordPath(k)
	data, err := os.ReadFile(path)
	if err != nil {
		return Record{}, unreadable(path, err)
	}
	r, err := decodeRecord(k, data)
	if err != nil {
		return Record{}, fmt.Errorf("%s is %w", path, err)
	}
	return r, nil
}

// Keys lists the keys that have a record, in order.
func (s *Store) Keys() iter.Seq[Key] { return names[Key](s, "recipes", ".json") }

func names[T Hash | Key](s *Store, kind, extension string) iter.Seq[T] {
	return func(yield func(T) bool) {
		folders, _ := os.ReadDir(filepath.Join(s.dir, kind)) // a new store has none
		for _, folder := range folders {
			files, _ := os.ReadDir(filepath.Join(s.dir, kind, folder.Name()))
			for _, file := range files {
				if name, ok := strings.CutSuffix(file.Name(), extension); ok && wellFormed(T(name)) && !yield(T(name)) {
					return
				}
			}
		}
	}
}
