// Package container writes and reads zip, tar and gzipped tar files as one thing: a sequence of members.
package container

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/flate"
	"compress/gzip"
	"hash/crc32"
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
	Add   func(Member) error // writes a regular file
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
		return Writer{w.Add, func() error { return cmp.Or(w.Close(), compressed.Close()) }}
	}
	return zipWriter(out)
}

// streaming adds a member by copying it to where begin says.
func streaming(begin func(Member) (io.Writer, error)) func(Member) error {
	return func(m Member) error {
		out, err := begin(m)
		if err == nil {
			_, err = io.CopyN(out, m, m.Size)
		}
		return err
	}
}

func tarWriter(out io.Writer) Writer {
	w := tar.NewWriter(out)
	return Writer{streaming(func(m Member) (io.Writer, error) {
		return w, w.WriteHeader(&tar.Header{Name: m.Name, Size: m.Size, Mode: int64(m.Mode), ModTime: epoch})
	}), w.Close}
}

func zipWriter(out io.Writer) Writer {
	w := zip.NewWriter(out)
	deflate, _ := flate.NewWriter(nil, level)
	w.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) {
		deflate.Reset(out)
		return deflate, nil
	})
	return Writer{streaming(func(m Member) (io.Writer, error) {
		header := &zip.FileHeader{Name: m.Name, Method: zip.Deflate, Modified: epoch}
		header.SetMode(m.Mode)
		return w.CreateHeader(header)
	}), w.Close}
}

// NewSizedZipWriter writes a zip in which each member's size and checksum come before its
// content, and not in a data descriptor after it. PyPI takes no other. It holds each member in memory.
func NewSizedZipWriter(out io.Writer) Writer {
	const deflateVersion, epochDate = 20, (2000-1980)<<9 | 1<<5 | 1
	w := zip.NewWriter(out)
	return Writer{func(m Member) error {
		var packed bytes.Buffer
		sum := crc32.NewIEEE()
		deflate, _ := flate.NewWriter(&packed, flate.DefaultCompression)
		_, err := io.CopyN(io.MultiWriter(deflate, sum), m, m.Size)
		if err = cmp.Or(err, deflate.Close()); err != nil {
			return err
		}
		header := &zip.FileHeader{
			Name: m.Name, Method: zip.Deflate, CreatorVersion: deflateVersion, ReaderVersion: deflateVersion,
			ModifiedDate: epochDate, //nolint:staticcheck // CreateRaw ignores Modified
			CRC32:        sum.Sum32(), CompressedSize64: uint64(packed.Len()), UncompressedSize64: uint64(m.Size),
		}
		header.SetMode(m.Mode)
		raw, err := w.CreateRaw(header)
		if err == nil {
			_, err = packed.WriteTo(raw)
		}
		return err
	}, w.Close}
}
