package huge

import (
	"runtime"
	"runtime/debug"
	"time"
	"unsafe"
)

// ballast is never touched, so it takes no memory.
var ballast []byte

// PrepareHeap suits the heap to one short run on input of the given size, in
// which page faults and early collections would take as long as the work.
// It is only advice: if the runtime lays memory out otherwise, speed is all
// that is lost.
func PrepareHeap(inputSize int64) {
	const small, large = 128 << 10, 1 << 20
	switch {
	case inputSize >= large:
		const heapPerByte, largest = 32, 512 << 20
		prepareLarge(int(min(heapPerByte*inputSize, largest)))
	case inputSize >= small:
		prepareSmall()
	}
}

// prepareLarge puts a range on huge pages, and frees it for the allocator to use.
func prepareLarge(size int) {
	// The collector paces itself by the live heap, so this puts off its next run.
	ballast = Make[byte](32 << 20)
	Make[byte](size)
	runtime.GC()
}

// prepareSmall does without a collection, which would cost more than it saves.
// The heap grows in chunks, so an allocation of just over one leaves the next
// mapped and free.
func prepareSmall() {
	const chunk = 4 << 20
	usual := debug.SetGCPercent(800)
	time.AfterFunc(time.Second, func() { debug.SetGCPercent(usual) })
	ballast = make([]byte, chunk+1)
	advise(unsafe.Pointer(&ballast[0]), 3*chunk)
}
