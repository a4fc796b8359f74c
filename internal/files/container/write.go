// Package container writes and reads zip, tar and gzipped tar files as one thing: a sequence of members.
package container

import (
	"archive/tar"
	"archive/zip"
	"cmp"
	"compress/flate"
	"compress/gzip"
	"io"
	"io/fs"
	"strings"
	"time"
)

// Member is an entry of a container.
type Member struct {
	Name string
	Size int64
	Mode fs.FileMode
	io.Reader
}

// epoch is the time of every member, so that a container depends only on its content.
var epoch = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

// level is the quickest compression, since doubles hardly shrink at any.
const level = flate.BestSpeed

// A Writer writes a container.
type Writer struct {
	begin func(Member) (io.Writer, error)
	Close func() error
}

// NewWriter picks the kind by a file's name: .tar, .tar.gz or .tgz, or else zip.
func NewWriter(name string, out io.Writer) Writer {
	switch name = strings.ToLower(name); {
	case strings.HasSuffix(name, ".tar"):
		return tarWriter(out)
	case strings.HasSuffix(name, ".tar.gz"), strings.HasSuffix(name, ".tgz"):
		compressed, _ := gzip.NewWriterLevel(out, level) // the level is valid
		w := tarWriter(compressed)
		return Writer{w.begin, func() error { return cmp.Or(w.Close(), compressed.Close()) }}
	}
	return zipWriter(out)
}

// Add writes a regular file.
func (w Writer) Add(m Member) error {
	out, err := w.begin(m)
	if err == nil {
		_, err = io.CopyN(out, m, m.Size)
	}
	return err
}

func tarWriter(out io.Writer) Writer {
	w := tar.NewWriter(out)
	return Writer{func(m Member) (io.Writer, error) {
		return w, w.WriteHeader(&tar.Header{Name: m.Name, Size: m.Size, Mode: int64(m.Mode), ModTime: epoch})
	}, w.Close}
}

func zipWriter(out io.Writer) Writer {
	w := zip.NewWriter(out)
	deflate, _ := flate.NewWriter(nil, level)
	w.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) {
		deflate.Reset(out)
		return deflate, nil
	})
	return Writer{func(m Member) (io.Writer, error) {
		header := &zip.FileHeader{Name: m.Name, Method: zip.Deflate, Modified: epoch}
		header.SetMode(m.Mode)
		return w.CreateHeader(header)
	}, w.Close}
}
