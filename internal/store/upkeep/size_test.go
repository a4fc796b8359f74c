package upkeep

import (
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"testing"
	"testing/fstest"
)

// A madeUpStore has 256 folders of files of random sizes, and counts the folders that are read.
type madeUpStore struct {
	fs.FS
	perFolder, read int
}

func (s *madeUpStore) folder(name string) fstest.MapFS {
	files := fstest.MapFS{}
	if name == "." {
		for i := range 256 {
			files[fmt.Sprint(i)] = &fstest.MapFile{Mode: fs.ModeDir}
		}
		return files
	}
	random, data := rand.New(rand.NewPCG(uint64(len(name)), uint64(name[len(name)-1]))), make([]byte, 2000)
	for i := range s.perFolder {
		files[fmt.Sprint(i)] = &fstest.MapFile{Data: data[:random.IntN(len(data)+1)]}
	}
	return files
}

func (s *madeUpStore) ReadDir(name string) ([]fs.DirEntry, error) {
	s.read++
	return s.folder(name).ReadDir(".")
}

func TestTheSizeOfAMillionFilesComesFromOneFolder(t *testing.T) {
	store, budget := &madeUpStore{perFolder: 4000}, sampleSize
	got, want := sampledSize(store, ".", &budget), 256*4000*1000.0
	if !(math.Abs(got/want-1) < 0.05) || store.read != 2 || budget < 0 {
		t.Errorf("got %g of %g, from %d folders and %d files", got, want, store.read, sampleSize-budget)
	}
}

func TestTheSizeOfASmallStoreIsExact(t *testing.T) {
	store, budget, want := &madeUpStore{perFolder: 5}, sampleSize, 0
	for name := range store.folder(".") {
		for _, file := range store.folder(name) {
			want += len(file.Data)
		}
	}
	if got := sampledSize(store, ".", &budget); got != float64(want) {
		t.Errorf("got %g, want %d", got, want)
	}
}
