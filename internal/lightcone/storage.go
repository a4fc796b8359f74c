package lightcone

import "github.com/selfforce/selfforce/internal/band"

// keptVecs bounds the storage (40 MB) for the factorizations that are kept
// from one lap to the next. Steps beyond it are factorized each time.
const keptVecs = 40 << 20 / 128

// A storage holds factorizations, and grows as far as its limit.
type storage struct {
	vecs  []band.Vec
	limit int
}

// reserve returns room for n Vecs, or for as many as the limit allows.
func (s *storage) reserve(n int) []band.Vec {
	if n = min(n, s.limit); n > len(s.vecs) {
		s.vecs = make([]band.Vec, min(2*n, s.limit))
	}
	return s.vecs[:n]
}

// spare holds storage between solves, since fresh pages cost as much as the
// arithmetic done on them. A sync.Pool would drop it at each collection.
var spare = make(chan *storage, 256)

func borrowStorage() *storage {
	select {
	case s := <-spare:
		return s
	default:
		return &storage{limit: keptVecs}
	}
}

func (s *storage) giveBack() {
	select {
	case spare <- s:
	default:
	}
}
