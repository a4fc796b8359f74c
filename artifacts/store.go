// Package artifacts is a content-addressed store of Parquet files. It knows no physics.
//
//	objects/ab/abcd….parquet    an immutable file, named by the hash of its content
//	objects/ab/abcd….released   an empty mark: that file was given up on purpose
//	recipes/12/1234….json       what a recipe made, named by the recipe's key
//
// Every file is written under a temporary name and renamed, and an object is
// in place before any record names it. Every read is checked against
// the file's name. So there are no locks, and any number of processes, on any
// number of machines, may share a store. Nothing is removed unasked.
package artifacts

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/rogpeppe/go-internal/robustio"

	"github.com/selfforce/selfforce/internal/files/atomicfile"
)

// A file that cannot be had is one of these. Either is a miss: run the recipe again.
var (
	ErrMissing = errors.New("missing")
	ErrDamaged = errors.New("damaged")
)

// ErrReleased is the ErrMissing of a file that was given up to make room.
var ErrReleased = fmt.Errorf("%w: it was released to make room", ErrMissing)

// ErrUnwritable begins the error of every failed write.
var ErrUnwritable = errors.New("cannot write to the store")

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

// Put stores data, replacing a damaged copy.
func (s *Store) Put(data []byte) (Hash, error) { return s.put(data, atomicfile.Write) }

// PutUnsynced is Put without waiting for the disk. A kill does the file no harm, but a power cut may leave it damaged.
func (s *Store) PutUnsynced(data []byte) (Hash, error) { return s.put(data, atomicfile.WriteUnsynced) }

func (s *Store) put(data []byte, write func(string, func(io.Writer) error) error) (Hash, error) {
	h := HashOf(data)
	if err := s.write(s.Path(h), data, write); err != nil {
		return h, err
	}
	// There is seldom a mark. If there is, another process may have released this very copy.
	if _, err := os.Lstat(s.releasedPath(h)); err == nil && os.Remove(s.releasedPath(h)) == nil {
		if _, err := os.Lstat(s.Path(h)); err != nil {
			return h, s.unwritable(s.mark(h))
		}
	}
	return h, nil
}

// Release gives up a file but keeps its place: the records that name it stay
// good for finding what was made from it, and its absence is not damage.
func (s *Store) Release(h Hash) error {
	_ = s.mark(h) // first, so that no reader finds neither
	err := robustio.RemoveAll(s.Path(h))
	if err == nil { // a full disk has room now, and a Put may have taken the mark away
		err = s.mark(h)
	}
	return s.unwritable(err)
}

func (s *Store) mark(h Hash) error {
	if _, err := os.Lstat(s.releasedPath(h)); err == nil {
		return nil
	}
	return inFolder(s.releasedPath(h), func(path string) error { return os.WriteFile(path, nil, 0o666) })
}

// inFolder creates a file, and its folder if that turns out to be missing.
func inFolder(path string, create func(path string) error) error {
	err := create(path)
	if errors.Is(err, fs.ErrNotExist) {
		if err = os.MkdirAll(filepath.Dir(path), 0o777); err == nil {
			err = create(path)
		}
	}
	return err
}

// Commit stores a record. Its outputs must have been Put.
func (s *Store) Commit(r Record) error {
	return s.write(s.recordPath(r.Key()), r.Encode(), atomicfile.WriteUnsynced)
}

// write does not sync the folder: a rename that a power cut undoes is only a miss.
func (s *Store) write(path string, data []byte, write func(string, func(io.Writer) error) error) error {
	err := inFolder(path, func(path string) error { return write(path, atomicfile.Bytes(data)) })
	if err != nil && holds(path, data) {
		return nil // Windows will not replace a file that another run is reading
	}
	return s.unwritable(err)
}

func holds(path string, data []byte) bool {
	held, err := robustio.ReadFile(path)
	return err == nil && bytes.Equal(held, data)
}

func (s *Store) unwritable(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w %s (make room there, allow writing, or choose another with --cache): %w", ErrUnwritable, s.dir, err)
}

// Get returns the file with this hash.
func (s *Store) Get(h Hash) ([]byte, error) {
	data, err := robustio.ReadFile(s.Path(h))
	if err != nil {
		return nil, s.unreadableObject(h, err)
	}
	return data, s.compare(h, HashOf(data))
}

var buffers = sync.Pool{New: func() any { return new([64 << 10]byte) }}

// Check is Get without holding the file in memory.
func (s *Store) Check(h Hash) error {
	f, err := os.Open(s.Path(h))
	if errors.Is(err, fs.ErrNotExist) {
		return s.unreadableObject(h, err)
	} else if err != nil {
		_, err = s.Get(h) // which waits for a file that Windows is replacing
		return err
	}
	defer func() { _ = f.Close() }()
	buffer, sum := buffers.Get().(*[64 << 10]byte), sha256.New()
	defer buffers.Put(buffer)
	if _, err := io.CopyBuffer(sum, struct{ io.Reader }{f}, buffer[:]); err != nil {
		return unreadable(s.Path(h), err)
	}
	return s.compare(h, Hash(hex.EncodeToString(sum.Sum(nil))))
}

// Glance is Check for an output of the record of k, but it does not read a file
// that is no newer than the record. So it misses only damage that the file
// system did not see, which Get still finds.
func (s *Store) Glance(k Key, h Hash) error {
	object, errObject := os.Stat(s.Path(h))
	record, errRecord := os.Stat(s.recordPath(k))
	if errObject == nil && errRecord == nil && object.Size() > 0 && !object.ModTime().After(record.ModTime()) {
		return nil
	}
	return s.Check(h)
}

func (s *Store) compare(name, content Hash) error {
	if content != name {
		return fmt.Errorf("%s is %w: its content does not match its name", s.Path(name), ErrDamaged)
	}
	return nil
}

func (s *Store) unreadableObject(h Hash, err error) error {
	if _, noMark := os.Stat(s.releasedPath(h)); noMark == nil && errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s is %w", s.Path(h), ErrReleased)
	}
	return unreadable(s.Path(h), err)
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
	data, err := robustio.ReadFile(path)
	if err != nil {
		return Record{}, unreadable(path, err)
	}
	r, err := DecodeRecord(k, data)
	if err != nil {
		return Record{}, fmt.Errorf("%s is %w", path, err)
	}
	return r, nil
}
