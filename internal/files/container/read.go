package container

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// Walk visits the members of a container, whose kind it knows by its first
// bytes. It inflates no more than most bytes of a gzipped tar.
func Walk(r *io.SectionReader, most int64, visit func(Member) error) error {
	const tarMagicAt, tarBlock = 257, 512
	stream := bufio.NewReaderSize(io.NewSectionReader(r, 0, r.Size()), 64<<10)
	switch head, _ := stream.Peek(tarBlock); {
	case bytes.HasPrefix(head, []byte("PK")):
		return walkZip(r, visit)
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		plain, err := gzip.NewReader(stream)
		if err != nil {
			return err
		}
		limited := io.LimitReader(plain, most)
		if err = walkTar(limited, visit); err == nil {
			_, err = io.Copy(io.Discard, limited) // gzip's own checksum comes last
		}
		return err
	case len(head) == tarBlock && bytes.HasPrefix(head[tarMagicAt:], []byte("ustar")):
		return walkTar(stream, visit)
	}
	return errors.New("it is neither a zip nor a tar file")
}

func walkZip(r *io.SectionReader, visit func(Member) error) error {
	z, err := zip.NewReader(r, r.Size())
	if err != nil {
		return err
	}
	for _, file := range z.File {
		content, err := file.Open()
		if err != nil {
			return fmt.Errorf("%q: %w", file.Name, err)
		}
		if err := cmp.Or(visit(Member{file.Name, int64(file.UncompressedSize64), file.Mode(), content}), content.Close()); err != nil {
			return err
		}
	}
	return nil
}

func walkTar(stream io.Reader, visit func(Member) error) error {
	for r := tar.NewReader(stream); ; {
		header, err := r.Next()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		if header.Typeflag == tar.TypeXGlobalHeader { // as git archive writes
			continue
		}
		mode := header.FileInfo().Mode()
		if header.Typeflag != tar.TypeReg && header.Typeflag != tar.TypeDir {
			mode |= fs.ModeIrregular // a hard link has no mode of its own
		}
		if err := visit(Member{header.Name, header.Size, mode, r}); err != nil {
			return err
		}
	}
}
