package huge

import "syscall"

// The runtime starts a large slice on a page boundary, as the call requires.
// If it fails all the same, only speed is lost.
func advise(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
