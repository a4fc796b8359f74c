package archive

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/container"
	"github.com/selfforce/selfforce/internal/run/resultdir"
)

// walk visits an archive's files, once their names and sizes are found
// reasonable, and returns their hashes. visit need not read all of each.
func (a source) walk(ctx context.Context, visit func(container.Member) error) (map[string]artifacts.Hash, error) {
	hashes, room := map[string]artifacts.Hash{}, a.room
	return hashes, a.members(func(m container.Member) error {
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case !safe(m.Name):
			return fmt.Errorf("the path %q may lead out of its folder", m.Name)
		case !m.Mode.IsRegular():
			return fmt.Errorf("%q is a link or a device", m.Name)
		case hashes[m.Name] != "":
			return fmt.Errorf("%q is in it twice", m.Name)
		case m.Size < 0 || m.Size > room || m.Size > mostInMemory && !isResult(m.Name):
			return fmt.Errorf("%q claims %d bytes, which is beyond reason for this archive", m.Name, uint64(m.Size))
		}
		room -= m.Size
		sum := sha256.New()
		m.Reader = io.TeeReader(m.Reader, sum)
		err := visit(m)
		if err == nil {
			_, err = io.Copy(io.Discard, m)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", m.Name, err)
		}
		hashes[m.Name] = artifacts.Hash(fmt.Sprintf("%x", sum.Sum(nil)))
		return nil
	})
}

// An index is what a verified archive holds.
type index struct {
	manifest resultdir.Manifest        // without its tasks
	hashes   map[string]artifacts.Hash // of every member
	records  []artifacts.Record
	named    map[artifacts.Hash]bool // the records' outputs
}

// verify reads the whole archive.
func (a source) verify(ctx context.Context) (*index, error) {
	ix := &index{named: map[artifacts.Hash]bool{}}
	var sums []byte
	var err error
	ix.hashes, err = a.walk(ctx, func(m container.Member) (err error) {
		switch key, _ := identify(m.Name); {
		case m.Name == sumsName:
			sums, err = io.ReadAll(m)
		case m.Name == resultdir.ManifestName:
			ix.manifest, err = resultdir.ScanManifest(m, func(resultdir.Task) {})
		case key != "":
			err = ix.addRecord(key, m)
		}
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case sums == nil || ix.manifest.Program == "":
		return nil, fmt.Errorf("it lacks %s or %s, so selfforce did not make it", sumsName, resultdir.ManifestName)
	}
	if err := ix.checkSums(sums); err != nil {
		return nil, err
	}
	return ix, ix.checkNames()
}

func (ix *index) addRecord(key artifacts.Key, r io.Reader) error {
	data, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	record, err := artifacts.DecodeRecord(key, data)
	for _, a := range record.Outputs {
		if ix.named[a.Hash] = true; !hexName.MatchString(string(a.Hash)) {
			return errors.New("it names a malformed hash")
		}
	}
	ix.records = append(ix.records, record)
	return err
}

// checksums lists the names and hashes in the text of a SHA256SUMS.
func checksums(sums []byte) iter.Seq2[string, artifacts.Hash] {
	return func(yield func(string, artifacts.Hash) bool) {
		for line := range strings.Lines(string(sums)) {
			hash, name, _ := strings.Cut(strings.TrimRight(line, "\r\n"), "  ")
			if name = plainName(name); !isLitter(name) && !yield(name, artifacts.Hash(hash)) {
				return
			}
		}
	}
}

func (ix *index) checkSums(sums []byte) error {
	listed := map[string]bool{sumsName: true}
	for name, hash := range checksums(sums) {
		if listed[name] = true; ix.hashes[name] == "" {
			return fmt.Errorf("%q is in %s but not in the archive", name, sumsName)
		} else if ix.hashes[name] != hash {
			return fmt.Errorf("%s does not match its checksum", name)
		}
	}
	for name := range ix.hashes {
		if !listed[name] {
			return fmt.Errorf("%s has no checksum: if it was added later, take it out, or import the unpacked folder", name)
		}
	}
	return nil
}

// checkNames holds each member to the hash that the manifest or its own name gives it.
func (ix *index) checkNames() error {
	for name, hash := range ix.manifest.Files {
		if !isResult(name) || hash == "" || ix.hashes[name] != hash {
			return fmt.Errorf("%q is missing, or is not the file that the manifest lists", name)
		}
	}
	for name, hash := range ix.hashes {
		switch key, object := identify(name); {
		case object != "" && object != hash:
			return fmt.Errorf("the content of %s does not match its name", name)
		case key == "" && object == "" && strings.HasPrefix(name, storeFolder):
			return fmt.Errorf("%s does not belong in a store", name)
		}
	}
	return nil
}
