#include "embedder.h"

namespace {

using Info = v8::FunctionCallbackInfo<v8::Value>;

constexpr int kListenerSlot = 2;

void Evaluate(const Info& info) {
  v8::Isolate* isolate = info.GetIsolate();
  const auto context = isolate->GetCurrentContext();
  if (!info[0]->IsString()) return;
#if V8_MAJOR_VERSION >= 13
  v8::ScriptOrigin origin(info[1]);
#else
  v8::ScriptOrigin origin(isolate, info[1]);
#endif
  v8::Local<v8::Script> script;
  v8::Local<v8::Value> result;
  if (v8::Script::Compile(context, info[0].As<v8::String>(), &origin).ToLocal(&script) && script->Run(context).ToLocal(&result)) {
    info.GetReturnValue().Set(result);
  }
}

void RunJobs(const Info& info) { info.GetIsolate()->PerformMicrotaskCheckpoint(); }

void OnRejection(v8::PromiseRejectMessage message) {
  v8::Isolate* isolate = v8::Isolate::GetCurrent();
  const auto context = isolate->GetCurrentContext();
  const bool handled = message.GetEvent() == v8::kPromiseHandlerAddedAfterReject;
  if (!handled && message.GetEvent() != v8::kPromiseRejectWithNoHandler) return;
  if (context.IsEmpty() || context->GetNumberOfEmbedderDataFields() <= kListenerSlot) return;
  const v8::Local<v8::Value> listener = context->GetEmbedderData(kListenerSlot);
  if (!listener->IsFunction()) return;
  const v8::Local<v8::Value> none = v8::Undefined(isolate);
  v8::Local<v8::Value> args[] = {message.GetPromise(), v8::Boolean::New(isolate, handled), handled ? none : message.GetValue()};
  // V8 allows no exception here, and the stack may be full.
  v8::TryCatch caught(isolate);
  if (listener.As<v8::Function>()->Call(context, none, 3, args).IsEmpty() && caught.HasTerminated()) caught.ReThrow();
}

void WatchRejections(const Info& info) {
  info.GetIsolate()->GetCurrentContext()->SetEmbedderData(kListenerSlot, info[0]);
  info.GetIsolate()->SetPromiseRejectCallback(OnRejection);
}

}  // namespace

v8::Local<v8::Value> NewEmbedder(v8::Local<v8::Context> context) {
  v8::Isolate* isolate = v8::Isolate::GetCurrent();
  const auto make = [&](v8::FunctionCallback callback) {
    return v8::Function::New(context, callback).FromMaybe(v8::Undefined(isolate).As<v8::Value>());
  };
  v8::Local<v8::Value> functions[] = {make(Evaluate), make(RunJobs), make(WatchRejections)};
  return v8::Array::New(isolate, functions, 3);
}
