// Package atomicfile writes files so that a reader, or a crash, finds either
// the old content or the new, and never a part.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// TempPrefix begins the name of every unfinished file.
const TempPrefix = ".selfforce-tmp-"

// Pending is a complete, synced file under a temporary name.
type Pending struct{ temp, path string }

// Prepare lets write fill a temporary file beside path.
func Prepare(path string, write func(io.Writer) error) (Pending, error) {
	p := Pending{filepath.Join(filepath.Dir(path), TempPrefix+rand.Text()), path}
	f, err := os.OpenFile(p.temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return p, err
	}
	if err = write(f); err == nil {
		err = f.Sync()
	}
	if err = errors.Join(err, f.Close()); err != nil {
		p.Abandon()
	}
	return p, err
}

// Commit gives the file its name, replacing any other.
func (p Pending) Commit() error {
	err := os.Rename(p.temp, p.path)
	if err != nil {
		p.Abandon()
	}
	return err
}

// Abandon removes the temporary file, if it is still there.
func (p Pending) Abandon() { _ = os.Remove(p.temp) }

// Bytes returns a write function for data.
func Bytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// Write prepares and commits a file.
func Write(path string, write func(io.Writer) error) error {
	p, err := Prepare(path, write)
	if err != nil {
		return err
	}
	return p.Commit()
}
