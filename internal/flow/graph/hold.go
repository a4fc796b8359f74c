package graph

import (
	"sync"

	"github.com/selfforce/selfforce/artifacts"
)

// A hold keeps in memory the small inputs that a run has lacked once. Many orbits
// may share such a table, as they do the zero flux of a circle's monopole. If each
// releases it on finishing, a run might otherwise never find it there when it reads.
type hold struct {
	store  *artifacts.Store
	wanted goal     // changes only between passes
	tables sync.Map // by hash
}

const largestHeld = 64 << 10

// take reads those outputs of a finished task that are wanted.
func (h *hold) take(t *Task, outputs []artifacts.Artifact) {
	for _, a := range outputs {
		if !h.wanted[t.Output(a.Table)] {
			continue
		}
		if data, err := h.store.Get(a.Hash); err == nil && len(data) <= largestHeld {
			h.tables.Store(a.Hash, data)
		}
	}
}

func (h *hold) get(hash artifacts.Hash) ([]byte, error) {
	if data, held := h.tables.Load(hash); held {
		return data.([]byte), nil
	}
	return h.store.Get(hash)
}
