package upkeep

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/run/pipeline"
)

// sampleSize is how many files EstimateSize looks at, in each of a store's folders.
const sampleSize = 2000

// EstimateSize returns the bytes in a store: exactly if it has few files, and
// otherwise from a sample. Files are named by their hashes, so the first in order
// are a fair sample. Its cost hardly grows with the store.
func EstimateSize(store *artifacts.Store) (bytes int64) {
	for _, folder := range []string{"objects", "recipes", pipeline.JobsFolder} {
		budget := sampleSize
		bytes += int64(sampledSize(os.DirFS(filepath.Join(store.Dir(), folder)), ".", &budget))
	}
	return bytes
}

// sampledSize measures the entries of a folder until the budget is spent, and takes the rest to be like them.
func sampledSize(root fs.FS, folder string, budget *int) float64 {
	entries, _ := fs.ReadDir(root, folder) // what cannot be read counts for nothing
	bytes := 0.0
	for i, entry := range entries {
		// A folder that is begun gives a fair number of files, since it stands for others.
		if *budget <= 0 && i > 0 && (entries[i-1].IsDir() || i >= sampleSize/2) {
			return bytes * float64(len(entries)) / float64(i)
		}
		if *budget--; entry.IsDir() {
			bytes += sampledSize(root, path.Join(folder, entry.Name()), budget)
		} else if info, err := entry.Info(); err == nil {
			bytes += float64(info.Size())
		}
	}
	return bytes
}
