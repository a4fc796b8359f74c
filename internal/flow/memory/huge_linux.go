package memory

import "syscall"

// askForHugePages allocates that much garbage, and reports whether the system may back it with huge pages.
func askForHugePages(size int) bool {
	return syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) == nil
}
