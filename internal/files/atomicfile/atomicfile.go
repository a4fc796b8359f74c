// Package atomicfile writes files so that a reader, or a crash, finds either
// the old content or the new, and never a part.
package atomicfile

import (
	"bufio"
	"errors"
	"io"
	"os"

	"github.com/rogpeppe/go-internal/robustio"
)

// Pending is a file that is being written under a temporary name.
type Pending struct {
	*bufio.Writer
	file *os.File
	path string
}

// Create starts a temporary file beside path.
func Create(path string) (*Pending, error) {
	f, err := createTemp(path)
	if err != nil {
		return nil, err
	}
	return &Pending{bufio.NewWriter(f), f, path}, nil
}

// Temp is the file's path until it is committed.
func (p *Pending) Temp() string { return p.file.Name() }

// Close puts all that was written on the disk. After it, Commit needs no more room.
func (p *Pending) Close() error {
	err := p.Flush()
	if err == nil {
		err = p.file.Sync()
	}
	return errors.Join(err, p.file.Close())
}

// Commit gives a closed file its name, replacing any other. Windows refuses that
// while a reader or a virus scanner has either file open, so there it keeps trying
// for two seconds.
func (p *Pending) Commit() error { return robustio.Rename(p.Temp(), p.path) }

// Abandon removes the temporary file, if it is still there.
func (p *Pending) Abandon() {
	_ = p.file.Close()
	_ = os.Remove(p.Temp())
}

// Bytes returns a write function for data.
func Bytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// Write lets write fill a temporary file, and commits it.
func Write(path string, write func(io.Writer) error) error {
	p, err := Create(path)
	if err != nil {
		return err
	}
	if err = write(p); err == nil {
		err = p.Close()
	}
	if err == nil {
		err = p.Commit()
	}
	if err != nil {
		p.Abandon()
	}
	return err
}

// WriteUnsynced writes a file whose damage by a power cut would be noticed, and is cheap to mend. It has no buffer.
func WriteUnsynced(path string, write func(io.Writer) error) error {
	f, err := createTemp(path)
	if err != nil {
		return err
	}
	if err = errors.Join(write(f), f.Close()); err == nil {
		err = robustio.Rename(f.Name(), path)
	}
	if err != nil {
		_ = os.Remove(f.Name())
	}
	return err
}

// SyncDir makes the renames in a folder outlast a power cut, on systems that can sync a folder.
func SyncDir(dir string) {
	if f, err := os.Open(dir); err == nil {
		_ = f.Sync()
		_ = f.Close()
	}
}
