package graph

import (
	"sync"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/stage"
)

// recent holds the rows of the small tables that were last written or read. A hash names
// a content, so they never go stale. When the newer ones fill their room, the older are dropped.
type recent struct {
	mu           sync.Mutex
	newer, older map[artifacts.Hash]*stage.Memo
	bytes        int // of the newer
}

const recentRoom = 4 << 20

// memo returns that of a file. It is empty if the file is not recent.
func (r *recent) memo(h artifacts.Hash) *stage.Memo {
	r.mu.Lock()
	m, isNew := r.newer[h]
	if !isNew {
		m = r.older[h]
	}
	r.mu.Unlock()
	if m == nil {
		m = &stage.Memo{}
		m.Filled = func() { r.add(h, m) }
	} else if !isNew {
		r.add(h, m)
	}
	return m
}

func (r *recent) add(h artifacts.Hash, m *stage.Memo) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.newer == nil || r.bytes > recentRoom {
		r.older, r.newer, r.bytes = r.newer, map[artifacts.Hash]*stage.Memo{}, 0
	}
	r.newer[h], r.bytes = m, r.bytes+m.Bytes()
}

// forget makes the next reader of each table go to the store, and so notice if it was damaged or released.
func (r *recent) forget(tables []artifacts.Artifact) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, a := range tables {
		delete(r.newer, a.Hash)
		delete(r.older, a.Hash)
	}
}
