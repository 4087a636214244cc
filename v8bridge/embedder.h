// What a host needs of V8 and the language does not offer.
#ifndef SEALJS_V8BRIDGE_EMBEDDER_H
#define SEALJS_V8BRIDGE_EMBEDDER_H

#include <v8.h>

// Makes the array that Realm.NewEmbedder describes.
v8::Local<v8::Value> NewEmbedder(v8::Local<v8::Context> context);

#endif
