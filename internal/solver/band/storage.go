package band

import (
	"sync"
	"unsafe"
)

// StorageSize is the number of Vecs (64 MB) that Borrow lends.
const StorageSize = 64 << 20 / 128

// spare holds storage between solves, since fresh pages cost as much as the
// arithmetic done on them. A sync.Pool would drop it at each collection.
var spare struct {
	sync.Mutex
	all  [][]Vec
	lent int // the Vecs of all storage, spare or not
}

// Borrow lends storage for factorizations. Only the part that is used takes memory. Its length
// keeps all borrowers together within budget bytes, if that is not 0, and its capacity is StorageSize.
func Borrow(budget float64) (storage []Vec, giveBack func()) {
	spare.Lock()
	defer spare.Unlock()
	if last := len(spare.all) - 1; last >= 0 {
		storage, spare.all = spare.all[last], spare.all[:last]
	} else {
		if storage = allocate(StorageSize); budget > 0 {
			left := budget/float64(unsafe.Sizeof(Vec{})) - float64(spare.lent)
			storage = storage[:int(max(0, min(StorageSize, left/2)))]
		}
		spare.lent += len(storage)
	}
	return storage, func() {
		spare.Lock()
		defer spare.Unlock()
		spare.all = append(spare.all, storage)
	}
}
