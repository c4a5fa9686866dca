// Package huge allocates the large tables that are read in no order.
package huge

import "unsafe"

// Make is make([]E, n), but asks the system to back a large slice with huge
// pages, which spares a miss in the address cache at almost every access.
func Make[E any](n int) []E {
	const hugePage = 2 << 20
	s := make([]E, n)
	if size := n * int(unsafe.Sizeof(s[0])); size >= hugePage {
		advise(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}
