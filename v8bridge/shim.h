// The C face of V8, as narrow as the Go package needs it.
#ifndef SEALJS_V8BRIDGE_SHIM_H
#define SEALJS_V8BRIDGE_SHIM_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct SjIsolate SjIsolate;
typedef struct SjRealm SjRealm;

// Values cross as a message of 8-byte words. Each starts with a header that has
// its kind in the low byte and a count above it. A number follows in one word,
// text in count units padded to whole words, and an array as count values.
enum {
  SJ_UNDEFINED,
  SJ_NULL,
  SJ_BOOLEAN,  // count is 0 or 1
  SJ_NUMBER,
  SJ_STRING,  // UTF-16
  SJ_BIGINT,  // decimal digits, as UTF-16
  SJ_ARRAY,
  SJ_REFERENCE,  // count indexes the realm's table; never sent to Go
  SJ_SCRIPT,     // UTF-8 that is evaluated on arrival; never sent to Go
  SJ_OTHER,      // what cannot cross; only sent to Go
  SJ_ASCII,      // a string of one byte a unit
};

enum { SJ_OK, SJ_THREW, SJ_TERMINATED, SJ_OUT_OF_MEMORY, SJ_TOO_LONG };

// The message belongs to the isolate, and lasts until it is next used.
typedef struct {
  int status;
  const uint64_t* words;
  size_t count;
} SjResult;

const char* sj_version(void);

SjIsolate* sj_isolate_new(size_t heap_bytes);
void sj_isolate_free(SjIsolate* isolate);
void sj_isolate_terminate(SjIsolate* isolate);
void sj_isolate_resume(SjIsolate* isolate);
// The processor clock of the thread that runs its script, and that clock's nanoseconds.
int32_t sj_isolate_clock(SjIsolate* isolate);
int64_t sj_clock_read(int32_t clock);

SjRealm* sj_realm_new(SjIsolate* isolate, uintptr_t owner);
void sj_realm_free(SjRealm* realm);
// Bounds the code units of all the strings in one result.
void sj_realm_limit_text(SjRealm* realm, size_t units);

// These add to the realm's table, and return the index.
uint32_t sj_private_symbol(SjRealm* realm);
uint32_t sj_array_buffer(SjRealm* realm, void* data, size_t bytes);
uint32_t sj_share(SjRealm* realm, SjRealm* from, uint32_t index);
uint32_t sj_embedder(SjRealm* realm);
uint32_t sj_callback(SjRealm* realm, uint32_t index);

// The message is one value. Eval gives it as a string, keep as its index in the table.
SjResult sj_eval(SjRealm* realm, const uint64_t* message);
SjResult sj_keep(SjRealm* realm, const uint64_t* message);
// The message is the function and then its count arguments.
SjResult sj_call(SjRealm* realm, const uint64_t* message, int count);
// Sets the result of the running callback, or what it throws.
void sj_reply(SjRealm* realm, const uint64_t* message, int throws);

#ifdef __cplusplus
}
#endif

#endif
