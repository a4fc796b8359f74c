// Package archive packs a results folder, and its share of the store, into one
// file, and admits such a file into another store. docs/store.md gives the format.
package archive

import (
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/atomicfile"
)

// An archive holds a results folder, and beside its files these.
const (
	readmeName  = "README.txt"
	sumsName    = "SHA256SUMS"
	storeFolder = "store/"
)

func objectName(h artifacts.Hash) string { return storeName("objects", string(h), ".parquet") }

func recordName(k artifacts.Key) string { return storeName("recipes", string(k), ".json") }

func storeName(kind, name, ending string) string {
	return storeFolder + kind + "/" + name[:min(2, len(name))] + "/" + name + ending
}

var hexName = regexp.MustCompile(`^[0-9a-f]{64}$`)

// identify tells what a member is in the store. Both are empty for any other member.
func identify(name string) (artifacts.Key, artifacts.Hash) {
	switch stem, _, _ := strings.Cut(path.Base(name), "."); {
	case !hexName.MatchString(stem):
	case name == recordName(artifacts.Key(stem)):
		return artifacts.Key(stem), ""
	case name == objectName(artifacts.Hash(stem)):
		return "", artifacts.Hash(stem)
	}
	return "", ""
}

// safe reports whether a name stays within its folder on every system.
func safe(name string) bool {
	return fs.ValidPath(name) && name != "." && filepath.IsLocal(name) && !atomicfile.IsTemp(name) &&
		!strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r == '\\' || r == ':' })
}

// isResult reports whether a results folder's file of this name can be in an archive.
func isResult(name string) bool {
	return safe(name) && name != readmeName && name != sumsName && !strings.HasPrefix(name+"/", storeFolder)
}

// The limits on what is unpacked. Real archives shrink less than tenfold.
const (
	mostExpansion = 100
	mostInMemory  = 2 << 30 // of a member of the store, or the checksums
)

// mostBytes is how much an archive of that size may unpack to.
func mostBytes(size int64) int64 { return mostExpansion*size + 16<<20 }
