package band

import (
	"syscall"
	"unsafe"
)

// allocate asks for huge pages, which spare the processor most of its page walks.
// They are outside Go's heap, which would otherwise grow by as much again.
func allocate(n int) []Vec {
	pages, err := syscall.Mmap(-1, 0, n*int(unsafe.Sizeof(Vec{})), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		return make([]Vec, n)
	}
	const small = 1 << 20                                     // a circle needs no more than this, and would pay for zeroing a whole huge page
	_ = syscall.Madvise(pages[small:], syscall.MADV_HUGEPAGE) // small pages are only slower
	return unsafe.Slice((*Vec)(unsafe.Pointer(&pages[0])), n)
}
