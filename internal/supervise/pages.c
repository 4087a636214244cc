// Asks for huge pages for Go's heap. An analysis fills fresh memory as fast as it can, and
// taking that from the kernel 4KB at a time is a sixth of a short run.
//
// Go has no setting for this, but with cgo it gets its memory from mmap, which the linker wraps.

#define _GNU_SOURCE
#include <sys/mman.h>

#include "start.h"

void* __real_mmap(void* address, size_t size, int protection, int flags, int file, off_t offset);

// Go reserves address space for its heap, and then maps it in place, in multiples of this.
enum { kHeapChunk = 4 << 20 };

// A supervisor uses too little memory to repay clearing whole pages.
static int Supervises(void) { return sj_spare.pid != 0 && sj_spare.channel != 0; }

void* __wrap_mmap(void* address, size_t size, int protection, int flags, int file, off_t offset) {
  void* mapped = __real_mmap(address, size, protection, flags, file, offset);
  if (mapped != MAP_FAILED && protection == (PROT_READ | PROT_WRITE) && flags == (MAP_ANONYMOUS | MAP_PRIVATE | MAP_FIXED) &&
      size % kHeapChunk == 0 && !Supervises()) {
    madvise(mapped, size, MADV_HUGEPAGE);  // a kernel without them refuses
  }
  return mapped;
}
