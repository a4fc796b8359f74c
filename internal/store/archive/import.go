package archive

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/container"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/resultdir"
)

// writers is how many files are synced at once. They wait for the disk, not for a core.
const writers = 8

// Import verifies a whole archive, packed or unpacked, and only then adds its work
// to the store and its results to out, unless that is empty. A task that the store
// has already stays as it is. A faulty archive gives a *refusal.Error.
func Import(ctx context.Context, store *artifacts.Store, path, out string) (Contents, error) {
	a, err := openSource(path)
	if err != nil {
		return Contents{}, refusal.Errorf("%v: give a file that 'selfforce archive' wrote, or the folder that it was unpacked to", err)
	}
	defer a.close()
	ix, err := a.verify(ctx)
	if err != nil {
		return Contents{}, refusal.Errorf("%s is damaged or is no archive of selfforce, so nothing was imported: %v", path, err)
	}
	var draft *resultdir.Draft
	if out != "" {
		if draft, err = resultdir.NewDraft(out, slices.Collect(maps.Keys(ix.manifest.Files))); err != nil {
			return Contents{}, err
		}
		defer draft.Abandon()
	}
	admitted, err := a.admitFiles(ctx, ix, store, draft)
	if err == nil {
		err = admitRecords(ctx, ix, store, admitted)
	}
	if err == nil && draft != nil {
		err = draft.Publish()
	}
	return Contents{len(ix.manifest.Files) + 1, len(ix.records), len(admitted)}, err
}

// admitFiles reads the archive again. It stores the objects that its records
// name, from its store or its results, and copies the results to the draft.
func (a source) admitFiles(ctx context.Context, ix *index, store *artifacts.Store, draft *resultdir.Draft) (map[artifacts.Hash]bool, error) {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(writers)
	admitted := map[artifacts.Hash]bool{}
	hashes, err := a.walk(ctx, func(m container.Member) error {
		content := m.Reader
		if draft != nil && (ix.manifest.Files[m.Name] != "" || m.Name == resultdir.ManifestName) {
			content = io.TeeReader(content, draft.File(m.Name))
		}
		hash := ix.hashes[m.Name]
		if !ix.named[hash] || admitted[hash] || m.Size > mostInMemory {
			_, err := io.Copy(io.Discard, content)
			return err
		}
		data, err := io.ReadAll(content)
		if admitted[hash] = true; err == nil && store.Check(hash) != nil {
			group.Go(func() error {
				_, err := store.Put(data)
				return err
			})
		}
		return err
	})
	if err = cmp.Or(group.Wait(), err); err == nil && !maps.Equal(hashes, ix.hashes) {
		err = errors.New("the archive changed while it was read: import it again")
	}
	return admitted, err
}

// admitRecords marks the outputs that the archive left out as released.
func admitRecords(ctx context.Context, ix *index, store *artifacts.Store, admitted map[artifacts.Hash]bool) error {
	group, failed := errgroup.WithContext(ctx)
	group.SetLimit(writers)
	for _, record := range ix.records {
		if failed.Err() != nil {
			break
		}
		group.Go(func() error {
			if _, err := store.Lookup(record.Key()); err == nil {
				return nil
			}
			for _, a := range record.Outputs {
				if admitted[a.Hash] || !errors.Is(store.Check(a.Hash), artifacts.ErrMissing) {
					continue
				}
				if err := store.Release(a.Hash); err != nil {
					return err
				}
			}
			return store.Commit(record)
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}
