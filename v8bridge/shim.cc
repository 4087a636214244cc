#include "shim.h"

#include <libplatform/libplatform.h>
#include <pthread.h>
#include <v8.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <memory>
#include <thread>
#include <vector>

#include "embedder.h"

extern "C" void sealjsCallback(uintptr_t owner, uint32_t index, uint64_t* words, size_t count);

using v8::Local;
using v8::MaybeLocal;
using v8::Value;

struct SjIsolate {
  v8::Isolate* v8 = nullptr;
  std::unique_ptr<v8::ArrayBuffer::Allocator> allocator;
  std::vector<uint64_t> message;
  bool out_of_memory = false;
  std::atomic<clockid_t> clock{CLOCK_PROCESS_CPUTIME_ID};  // of the thread that last ran a script
};

struct SjRealm {
  SjIsolate* isolate = nullptr;
  uintptr_t owner = 0;
  v8::Global<v8::Context> context;
  v8::Global<v8::Function> bigint;
  std::vector<v8::Global<Value>> table;
  size_t most_text = SIZE_MAX;
  const v8::FunctionCallbackInfo<Value>* callback = nullptr;  // the innermost one running
};

namespace {

constexpr size_t kMiB = size_t{1} << 20;
constexpr int kRealmSlot = 1;

v8::Platform* Start() {
  static v8::Platform* const platform = [] {
    // A fixed seed spares rehashing the snapshot, and makes runs repeat.
    v8::V8::SetFlagsFromString("--no-flush-bytecode --no-rehash-snapshot --hash-seed=1");
#if V8_MAJOR_VERSION < 13
    v8::V8::SetFlagsFromString("--no-expose-wasm");
#endif
#if V8_MAJOR_VERSION < 11
    // As in later versions. It would take two system calls for each function that is compiled.
    v8::V8::SetFlagsFromString("--no-write-protect-code-memory --no-verify-snapshot-checksum");
#endif
    // Generated code is some times as long as what it came from.
    v8::V8::SetFlagsFromString(
        "--max-inlined-bytecode-size=500 --max-inlined-bytecode-size-cumulative=1400 --max-inlined-bytecode-size-small=30");
#if V8_MAJOR_VERSION < 11
    // Most of a run is too short to repay optimising a large function at its first ticks.
    v8::V8::SetFlagsFromString("--bytecode-size-allowance-per-tick=150");
#endif
    if (const char* flags = std::getenv("SEALJS_V8_FLAGS")) v8::V8::SetFlagsFromString(flags);
    // The optimiser must leave a processor to the code that it is to speed up.
    const int workers = std::clamp(static_cast<int>(std::thread::hardware_concurrency()) - 1, 1, 4);
    v8::Platform* made = v8::platform::NewDefaultPlatform(workers).release();
    v8::V8::InitializePlatform(made);
    v8::V8::Initialize();
    return made;
  }();
  return platform;
}

// The lowest address that JavaScript may use on this thread's stack. Goroutines
// move between threads, so it is set again at every entry.
uintptr_t StackLimit() {
  thread_local const uintptr_t limit = [] {
    const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return here - kMiB / 2;
    void* low = nullptr;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &low, &size);
    pthread_attr_destroy(&attributes);
    return std::max(reinterpret_cast<uintptr_t>(low) + std::min(size / 4, kMiB / 2), here - 7 * kMiB);
  }();
  return limit;
}

// Lets this thread use an isolate.
class Locked {
 public:
  explicit Locked(v8::Isolate* isolate) : locker_(isolate), entered_(isolate), handles_(isolate) {
    isolate->SetStackLimit(StackLimit());
  }

 private:
  v8::Locker locker_;
  v8::Isolate::Scope entered_;
  v8::HandleScope handles_;
};

// Lets this thread use a realm.
class Entered {
 public:
  explicit Entered(SjRealm* realm)
      : locked_(realm->isolate->v8), context(realm->context.Get(realm->isolate->v8)), scope_(context) {}

 private:
  Locked locked_;

 public:
  const Local<v8::Context> context;

 private:
  v8::Context::Scope scope_;
};

size_t WordsFor(size_t bytes) { return (bytes + 7) / 8; }

// Turns a message into values. An empty result means that an exception is pending.
class Reader {
 public:
  Reader(SjRealm* realm, const uint64_t* words)
      : realm_(realm), isolate_(realm->isolate->v8), context_(isolate_->GetCurrentContext()), next_(words) {}

  MaybeLocal<Value> Read() {
    const uint64_t header = *next_++;
    const size_t count = header >> 8;
    switch (header & 0xff) {
      case SJ_NULL:
        return v8::Null(isolate_).As<Value>();
      case SJ_BOOLEAN:
        return v8::Boolean::New(isolate_, count != 0).As<Value>();
      case SJ_NUMBER:
        return ReadNumber();
      case SJ_STRING:
        return ReadString(count);
      case SJ_ASCII:
        return Checked(v8::String::NewFromOneByte(isolate_, Take<uint8_t>(count), TypeFor(count), Length(count)));
      case SJ_BIGINT:
        return ReadBigInt(count);
      case SJ_ARRAY:
        return ReadArray(count);
      case SJ_REFERENCE:
        return realm_->table[count].Get(isolate_);
      case SJ_SCRIPT:
        return ReadScript(count);
      default:
        return v8::Undefined(isolate_).As<Value>();
    }
  }

  bool ReadAll(std::vector<Local<Value>>& values) {
    return std::all_of(values.begin(), values.end(), [this](Local<Value>& value) { return Read().ToLocal(&value); });
  }

 private:
  static constexpr auto kNormal = v8::NewStringType::kNormal;

  // Short strings are mostly keys, which V8 would otherwise look up at their first use.
  static v8::NewStringType TypeFor(size_t count) { return count <= 40 ? v8::NewStringType::kInternalized : kNormal; }

  static int Length(size_t count) { return static_cast<int>(std::min<size_t>(count, INT32_MAX)); }

  template <typename Unit>
  const Unit* Take(size_t count) {
    const auto* units = reinterpret_cast<const Unit*>(next_);
    next_ += WordsFor(count * sizeof(Unit));
    return units;
  }

  MaybeLocal<Value> Checked(MaybeLocal<v8::String> made) {
    Local<v8::String> text;
    if (made.ToLocal(&text)) return text.As<Value>();
    isolate_->ThrowException(v8::Exception::RangeError(v8::String::NewFromUtf8Literal(isolate_, "Invalid string length")));
    return {};
  }

  MaybeLocal<Value> ReadNumber() {
    double number;
    std::memcpy(&number, next_++, sizeof number);
    return v8::Number::New(isolate_, number).As<Value>();
  }

  MaybeLocal<Value> ReadString(size_t count) {
    return Checked(v8::String::NewFromTwoByte(isolate_, Take<uint16_t>(count), kNormal, Length(count)));
  }

  MaybeLocal<Value> ReadBigInt(size_t count) {
    Local<Value> digits;
    if (!ReadString(count).ToLocal(&digits)) return {};
    return realm_->bigint.Get(isolate_)->Call(context_, v8::Undefined(isolate_), 1, &digits);
  }

  MaybeLocal<Value> ReadArray(size_t count) {
    std::vector<Local<Value>> elements(count);
    if (!ReadAll(elements)) return {};
    return v8::Array::New(isolate_, elements.data(), count).As<Value>();
  }

  MaybeLocal<Value> ReadScript(size_t count) {
    Local<Value> source;
    Local<v8::Script> script;
    if (!Checked(v8::String::NewFromUtf8(isolate_, Take<char>(count), kNormal, Length(count))).ToLocal(&source) ||
        !v8::Script::Compile(context_, source.As<v8::String>()).ToLocal(&script)) {
      return {};
    }
    return script->Run(context_);
  }

  SjRealm* realm_;
  v8::Isolate* isolate_;
  Local<v8::Context> context_;
  const uint64_t* next_;
};

// Turns values into a message.
class Writer {
 public:
  explicit Writer(v8::Isolate* isolate) : isolate_(isolate), context_(isolate->GetCurrentContext()) {}

  void Write(Local<Value> value) {
    if (!value->IsArray()) return WritePrimitive(value);
    const auto array = value.As<v8::Array>();
    const uint32_t length = array->Length();
    if (length > kMaxElements) return Header(SJ_OTHER, 0);
    Header(SJ_ARRAY, length);
    for (uint32_t i = 0; i < length; i++) {
      v8::HandleScope handles(isolate_);
      WritePrimitive(array->Get(context_, i).FromMaybe(value));
    }
  }

  std::vector<uint64_t> words;
  size_t text_left = SIZE_MAX;
  bool too_long = false;

 private:
  static constexpr uint32_t kMaxElements = 1 << 27;

  void Header(int kind, size_t count) { words.push_back(count << 8 | kind); }

  void WritePrimitive(Local<Value> value) {
    Local<v8::String> digits;
    if (value->IsNumber()) {
      const double number = value.As<v8::Number>()->Value();
      Header(SJ_NUMBER, 0);
      std::memcpy(&words.emplace_back(), &number, sizeof number);
    } else if (value->IsString()) {
      WriteText(SJ_STRING, value.As<v8::String>());
    } else if (value->IsBoolean()) {
      Header(SJ_BOOLEAN, value->IsTrue());
    } else if (value->IsNullOrUndefined()) {
      Header(value->IsNull() ? SJ_NULL : SJ_UNDEFINED, 0);
    } else if (value->IsBigInt() && value->ToString(context_).ToLocal(&digits)) {
      WriteText(SJ_BIGINT, digits);
    } else {
      Header(SJ_OTHER, 0);
    }
  }

  // Writes nothing unless all of the text is ASCII.
  bool WriteASCII(Local<v8::String> text, int length) {
    const size_t start = words.size();
    Header(SJ_ASCII, length);
    words.resize(start + 1 + WordsFor(length));
    text->WriteOneByte(isolate_, reinterpret_cast<uint8_t*>(words.data() + start + 1), 0, length, v8::String::NO_NULL_TERMINATION);
    uint64_t bits = 0;
    for (size_t i = start + 1; i < words.size(); i++) bits |= words[i];
    if ((bits & 0x8080808080808080) == 0) return true;
    words.resize(start);
    return false;
  }

  void WriteText(int kind, Local<v8::String> text) {
    const int length = text->Length();
    // Until it is read, a long string may be a small tree of pieces.
    if (static_cast<size_t>(length) > text_left) {
      too_long = true;
      return Header(SJ_OTHER, 0);
    }
    text_left -= length;
    if (kind == SJ_STRING && text->IsOneByte() && WriteASCII(text, length)) return;
    Header(kind, length);
    const size_t start = words.size();
    words.resize(start + WordsFor(size_t{2} * length));
    text->Write(isolate_, reinterpret_cast<uint16_t*>(words.data() + start), 0, length, v8::String::NO_NULL_TERMINATION);
  }

  v8::Isolate* isolate_;
  Local<v8::Context> context_;
};

MaybeLocal<Value> Describe(Local<v8::Context> context, Local<Value> value) {
  Local<v8::String> text;
  if (!(value->IsSymbol() ? value->ToDetailString(context) : value->ToString(context)).ToLocal(&text)) return {};
  return text.As<Value>();
}

// Runs action in a realm, and reports its value or how it failed.
template <typename Action>
SjResult Attempt(SjRealm* realm, Action action) {
  SjIsolate* isolate = realm->isolate;
  const Entered entered(realm);
  if (clockid_t clock; pthread_getcpuclockid(pthread_self(), &clock) == 0) isolate->clock.store(clock, std::memory_order_relaxed);
  v8::TryCatch caught(isolate->v8);
  // A message would be made, with its source position, at every throw.
  caught.SetCaptureMessage(false);
  Writer writer(isolate->v8);
  int status = SJ_OK;
  Local<Value> result;
  if (action(entered.context).ToLocal(&result)) {
    writer.text_left = realm->most_text;
    writer.Write(result);
    if (writer.too_long) status = SJ_TOO_LONG;
  } else if (caught.HasCaught() && !caught.HasTerminated()) {
    status = SJ_THREW;
    const Local<Value> fallback = v8::String::NewFromUtf8Literal(isolate->v8, "an exception that has no text");
    writer.Write(Describe(entered.context, caught.Exception()).FromMaybe(fallback));
  } else {
    status = SJ_TERMINATED;
  }
  if (caught.HasTerminated()) status = SJ_TERMINATED;
  if (isolate->out_of_memory) status = SJ_OUT_OF_MEMORY;
  isolate->message = std::move(writer.words);
  return {status, isolate->message.data(), isolate->message.size()};
}

uint32_t Keep(SjRealm* realm, Local<Value> value) {
  realm->table.emplace_back(realm->isolate->v8, value);
  return realm->table.size() - 1;
}

// V8 aborts the process at its limit, so the limit gives way while the script
// unwinds. The room must hold the largest single allocation.
size_t NearHeapLimit(void* data, size_t current, size_t) {
  auto* isolate = static_cast<SjIsolate*>(data);
  isolate->out_of_memory = true;
  isolate->v8->TerminateExecution();
  return current + 2048 * kMiB;
}

void CallGo(const v8::FunctionCallbackInfo<Value>& info) {
  v8::Isolate* isolate = info.GetIsolate();
  auto* realm = static_cast<SjRealm*>(isolate->GetCurrentContext()->GetAlignedPointerFromEmbedderData(kRealmSlot));
  Writer writer(isolate);
  for (int i = 0; i < info.Length(); i++) writer.Write(info[i]);
  const auto* outer = realm->callback;
  realm->callback = &info;
  sealjsCallback(realm->owner, info.Data().As<v8::Uint32>()->Value(), writer.words.data(), writer.words.size());
  realm->callback = outer;
}

}  // namespace

const char* sj_version(void) { return v8::V8::GetVersion(); }

SjIsolate* sj_isolate_new(size_t heap_bytes) {
  Start();
  auto* isolate = new SjIsolate;
  isolate->allocator.reset(v8::ArrayBuffer::Allocator::NewDefaultAllocator());
  v8::Isolate::CreateParams params;
  params.array_buffer_allocator = isolate->allocator.get();
  params.constraints.set_max_old_generation_size_in_bytes(heap_bytes);
  params.constraints.set_initial_old_generation_size_in_bytes(std::min(heap_bytes / 2, 64 * kMiB));
  params.constraints.set_max_young_generation_size_in_bytes(48 * kMiB);
  params.constraints.set_initial_young_generation_size_in_bytes(12 * kMiB);
  isolate->v8 = v8::Isolate::New(params);
  const Locked locked(isolate->v8);
  isolate->v8->AddNearHeapLimitCallback(NearHeapLimit, isolate);
  isolate->v8->AutomaticallyRestoreInitialHeapLimit();
  return isolate;
}

void sj_isolate_free(SjIsolate* isolate) {
  v8::platform::NotifyIsolateShutdown(Start(), isolate->v8);
  isolate->v8->Dispose();
  delete isolate;
}

void sj_isolate_terminate(SjIsolate* isolate) { isolate->v8->TerminateExecution(); }

int32_t sj_isolate_clock(SjIsolate* isolate) { return isolate->clock; }

int64_t sj_clock_read(int32_t clock) {
  timespec now{};
  if (clock_gettime(clock, &now) != 0) clock_gettime(CLOCK_MONOTONIC, &now);
  return int64_t{now.tv_sec} * 1000000000 + now.tv_nsec;
}

void sj_isolate_resume(SjIsolate* isolate) {
  const Locked locked(isolate->v8);
  isolate->v8->CancelTerminateExecution();
  if (isolate->out_of_memory) isolate->v8->LowMemoryNotification();
  isolate->out_of_memory = false;
}

SjRealm* sj_realm_new(SjIsolate* isolate, uintptr_t owner) {
  const Locked locked(isolate->v8);
  const Local<v8::Context> context = v8::Context::New(isolate->v8);
  if (context.IsEmpty()) return nullptr;
  const v8::Context::Scope scope(context);
#if V8_MAJOR_VERSION >= 13
  // No flag leaves it out any more.
  if (context->Global()->Delete(context, v8::String::NewFromUtf8Literal(isolate->v8, "WebAssembly")).IsNothing()) {
    return nullptr;
  }
#endif
  Local<Value> bigint;
  if (!context->Global()->Get(context, v8::String::NewFromUtf8Literal(isolate->v8, "BigInt")).ToLocal(&bigint)) {
    return nullptr;
  }
  auto* realm = new SjRealm;
  realm->isolate = isolate;
  realm->owner = owner;
  realm->context.Reset(isolate->v8, context);
  realm->bigint.Reset(isolate->v8, bigint.As<v8::Function>());
  context->SetAlignedPointerInEmbedderData(kRealmSlot, realm);
  return realm;
}

void sj_realm_free(SjRealm* realm) {
  v8::Isolate* isolate = realm->isolate->v8;
  const Locked locked(isolate);
  delete realm;
  isolate->ContextDisposedNotification();
}

void sj_realm_limit_text(SjRealm* realm, size_t units) { realm->most_text = units; }

uint32_t sj_private_symbol(SjRealm* realm) {
  const Entered entered(realm);
  // The API does not count a Private as a Value, but inside V8 it is a symbol.
  const Local<v8::Private> symbol = v8::Private::New(realm->isolate->v8);
  Local<Value> value;
  static_assert(sizeof value == sizeof symbol);
  std::memcpy(static_cast<void*>(&value), &symbol, sizeof value);
  return Keep(realm, value);
}

uint32_t sj_array_buffer(SjRealm* realm, void* data, size_t bytes) {
  const Entered entered(realm);
  auto store = v8::ArrayBuffer::NewBackingStore(data, bytes, v8::BackingStore::EmptyDeleter, nullptr);
  return Keep(realm, v8::ArrayBuffer::New(realm->isolate->v8, std::move(store)));
}

uint32_t sj_share(SjRealm* realm, SjRealm* from, uint32_t index) {
  const Entered entered(realm);
  return Keep(realm, from->table[index].Get(realm->isolate->v8));
}

uint32_t sj_embedder(SjRealm* realm) {
  const Entered entered(realm);
  return Keep(realm, NewEmbedder(entered.context));
}

uint32_t sj_callback(SjRealm* realm, uint32_t index) {
  const Entered entered(realm);
  v8::Isolate* isolate = realm->isolate->v8;
  const auto function = v8::Function::New(entered.context, CallGo, v8::Integer::NewFromUnsigned(isolate, index));
  return Keep(realm, function.FromMaybe(v8::Undefined(isolate).As<Value>()));
}

SjResult sj_eval(SjRealm* realm, const uint64_t* message) {
  return Attempt(realm, [=](Local<v8::Context> context) -> MaybeLocal<Value> {
    Local<Value> value;
    if (!Reader(realm, message).Read().ToLocal(&value)) return {};
    return Describe(context, value);
  });
}

SjResult sj_keep(SjRealm* realm, const uint64_t* message) {
  return Attempt(realm, [=](Local<v8::Context>) -> MaybeLocal<Value> {
    Local<Value> value;
    if (!Reader(realm, message).Read().ToLocal(&value)) return {};
    return v8::Number::New(realm->isolate->v8, Keep(realm, value)).As<Value>();
  });
}

SjResult sj_call(SjRealm* realm, const uint64_t* message, int count) {
  return Attempt(realm, [=](Local<v8::Context> context) -> MaybeLocal<Value> {
    v8::Isolate* isolate = realm->isolate->v8;
    std::vector<Local<Value>> values(count + 1);
    if (!Reader(realm, message).ReadAll(values)) return {};
    if (!values[0]->IsFunction()) {
      isolate->ThrowException(v8::Exception::TypeError(v8::String::NewFromUtf8Literal(isolate, "not a function")));
      return {};
    }
    return values[0].As<v8::Function>()->Call(context, v8::Undefined(isolate), count, values.data() + 1);
  });
}

void sj_reply(SjRealm* realm, const uint64_t* message, int throws) {
  Local<Value> value;
  if (!Reader(realm, message).Read().ToLocal(&value)) return;
  if (throws) {
    realm->isolate->v8->ThrowException(value);
  } else {
    realm->callback->GetReturnValue().Set(value);
  }
}
