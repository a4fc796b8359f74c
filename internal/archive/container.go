package archive

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"
)

// epoch is the time of every member, so that an archive depends only on its content.
var epoch = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

// A packer writes the members of a container, one after another.
type packer struct {
	next  func(name string, size int64) (io.Writer, error)
	close func() error
}

// newPacker picks the container by the file's name: gzipped tar, or else zip.
func newPacker(name string, out io.Writer) packer {
	if name = strings.ToLower(name); strings.HasSuffix(name, ".tar.gz") || strings.HasSuffix(name, ".tgz") {
		compressed, _ := gzip.NewWriterLevel(out, gzip.BestSpeed) // the level is valid
		w := tarPacker(compressed)
		return packer{w.next, func() error { return cmp.Or(w.close(), compressed.Close()) }}
	} else if strings.HasSuffix(name, ".tar") {
		return tarPacker(out)
	}
	w := zip.NewWriter(out)
	deflate, _ := flate.NewWriter(nil, flate.BestSpeed) // doubles hardly compress at any level
	w.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) {
		deflate.Reset(out)
		return deflate, nil
	})
	return packer{func(name string, _ int64) (io.Writer, error) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: epoch}
		header.SetMode(0o644)
		return w.CreateHeader(header)
	}, w.Close}
}

func tarPacker(out io.Writer) packer {
	w := tar.NewWriter(out)
	return packer{func(name string, size int64) (io.Writer, error) {
		return w, w.WriteHeader(&tar.Header{Name: name, Size: size, Mode: 0o644, ModTime: epoch})
	}, w.Close}
}

// A member is an entry of a container.
type member struct {
	name string
	size int64
	mode fs.FileMode
	io.Reader
}

// unpack visits the members of a zip, tar or gzipped tar, which it knows by their first bytes.
func unpack(f *os.File, size int64, visit func(member) error) error {
	stream := bufio.NewReaderSize(io.NewSectionReader(f, 0, size), 64<<10)
	const tarMagicAt = 257
	switch head, _ := stream.Peek(512); {
	case bytes.HasPrefix(head, []byte("PK")):
		return unzip(f, size, visit)
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		plain, err := gzip.NewReader(stream)
		if err == nil {
			err = untar(io.LimitReader(plain, 2*mostBytes(size)), visit)
		}
		if err == nil { // gzip's own checksum comes last
			_, err = io.Copy(io.Discard, io.LimitReader(plain, 1<<20))
		}
		return err
	case len(head) == 512 && bytes.HasPrefix(head[tarMagicAt:], []byte("ustar")):
		return untar(stream, visit)
	}
	return errors.New("it is neither a zip nor a tar file")
}

func unzip(f *os.File, size int64, visit func(member) error) error {
	r, err := zip.NewReader(f, size)
	if err != nil {
		return err
	}
	for _, file := range r.File {
		content, err := file.Open()
		if err != nil {
			return fmt.Errorf("%q: %w", file.Name, err)
		}
		if err := cmp.Or(visit(member{file.Name, int64(file.UncompressedSize64), file.Mode(), content}), content.Close()); err != nil {
			return err
		}
	}
	return nil
}

func untar(stream io.Reader, visit func(member) error) error {
	for r := tar.NewReader(stream); ; {
		header, err := r.Next()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		mode := header.FileInfo().Mode()
		if header.Typeflag != tar.TypeReg && header.Typeflag != tar.TypeDir {
			mode |= fs.ModeIrregular // a hard link has no mode of its own
		}
		if err := visit(member{header.Name, header.Size, mode, r}); err != nil {
			return err
		}
	}
}
