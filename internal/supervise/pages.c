// Gets Go's heap its memory in huge pages, and ahead of time. An analysis fills fresh memory as fast as
// it can, and taking that from the kernel 4KB at a time is a sixth of a short run. In a virtual machine
// the first touch of a huge page can still take milliseconds, so another thread does that.
//
// Go has no setting for this, but with cgo it gets its memory from mmap, which the linker wraps.

#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>

#include "start.h"

void* __real_mmap(void* address, size_t size, int protection, int flags, int file, off_t offset);

// Go reserves address space for its heap in aligned arenas, and then maps it in place, chunk after chunk.
enum { kHugePage = 2 << 20, kHeapChunk = 4 << 20, kArena = 64 << 20 };
enum { kUsable = PROT_READ | PROT_WRITE, kInPlace = MAP_ANONYMOUS | MAP_PRIVATE | MAP_FIXED };

// The chunk that is usable though Go has not asked for it yet. Go holds its heap's lock while it maps.
static char* ahead;

// A supervisor uses too little memory to repay clearing whole pages.
static int Supervises(void) { return sj_spare.pid != 0 && sj_spare.channel != 0; }

// Go may be using the chunk by now, so this changes nothing in it.
static void* Touch(void* chunk) {
  for (size_t at = 0; at < kHeapChunk; at += kHugePage) __atomic_fetch_or((char*)chunk + at, 0, __ATOMIC_RELAXED);
  return NULL;
}

static void TouchAside(char* chunk) {
  // The thread is not Go's, and must get none of its signals.
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  pthread_t thread;
  if (pthread_create(&thread, NULL, Touch, chunk) == 0) pthread_detach(thread);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void* __wrap_mmap(void* address, size_t size, int protection, int flags, int file, off_t offset) {
  if (protection != kUsable || flags != kInPlace || size == 0 || size % kHeapChunk != 0 || Supervises()) {
    return __real_mmap(address, size, protection, flags, file, offset);
  }
  char* const start = address == ahead ? ahead + kHeapChunk : address;
  char* const end = (char*)address + size;
  ahead = NULL;
  if (start < end && __real_mmap(start, end - start, protection, flags, file, offset) == MAP_FAILED) return MAP_FAILED;
  // Unlike mapping it, this destroys nothing should the next chunk not be Go's.
  if (sj_spare.pid == 0 && (uintptr_t)end % kArena != 0 && mprotect(end, kHeapChunk, kUsable) == 0) ahead = end;
  madvise(address, size + (ahead ? kHeapChunk : 0), MADV_HUGEPAGE);  // a kernel without them refuses
  if (ahead) TouchAside(ahead);
  return address;
}
