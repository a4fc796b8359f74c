package band

import "sync"

// StorageSize is the number of Vecs (64 MB) that Borrow lends.
const StorageSize = 64 << 20 / 128

// spare holds storage between solves, since fresh pages cost as much as the
// arithmetic done on them. A sync.Pool would drop it at each collection.
var spare struct {
	sync.Mutex
	all [][]Vec
}

// Borrow lends storage for factorizations. Only the part that is used takes memory.
func Borrow() (storage []Vec, giveBack func()) {
	spare.Lock()
	defer spare.Unlock()
	if last := len(spare.all) - 1; last >= 0 {
		storage, spare.all = spare.all[last], spare.all[:last]
	} else {
		storage = allocate(StorageSize)
	}
	return storage, func() {
		spare.Lock()
		defer spare.Unlock()
		spare.all = append(spare.all, storage)
	}
}
