// Package runtime is the JavaScript on which generated code runs, and the Go side
// of setting it up in a realm.
package runtime

import (
	"context"
	"embed"
	"fmt"
	"strings"
	"unsafe"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/v8bridge"
)

//go:embed *.js
var files embed.FS

// The sizes of the shared memories. They are reserved, and cost only what is used.
const (
	arenaBytes = 512 << 20
	marksBytes = 256 << 20
	edgesBytes = 256 << 20
	logBytes   = 512 << 20
	codeBytes  = 1 << 30
)

// Runtime is a realm that is ready for generated code.
type Runtime struct {
	Realm *v8bridge.Realm
	// Arena holds one message at a time.
	Arena []uint64
	// Log holds a count, and then that many numbers: three for each fact.
	Log []int32
	// Marks holds, by site, the kinds of fact that have been logged.
	Marks []byte
	// Code holds the instructions that are interpreted. It is to be appended to, within its capacity.
	Code []int32

	// The functions of receive.js, entry.js, send.js and profile.js.
	Receive, RunCall, RunLoop, RunOnward, Send, Peek v8bridge.Value
}

// Start makes a realm in which answer takes the questions. The caller must close it.
func Start(ctx context.Context, isolate *v8bridge.Isolate, answer v8bridge.Callback) (*Runtime, error) {
	realm, err := isolate.NewRealm()
	if err != nil {
		return nil, err
	}
	r := &Runtime{Realm: realm}
	if err := r.load(ctx, answer); err != nil {
		realm.Close()
		return nil, fmt.Errorf("starting the runtime on V8: %w", err)
	}
	return r, nil
}

func (r *Runtime) load(ctx context.Context, answer v8bridge.Callback) error {
	realm := r.Realm
	newPrivateSymbol := func([]v8bridge.Value) (v8bridge.Value, error) { return realm.NewPrivateSymbol(), nil }
	args := []v8bridge.Value{realm.NewFunction(answer), realm.NewFunction(newPrivateSymbol)}
	var memories [5][]byte
	for i, size := range [...]int{arenaBytes, marksBytes, edgesBytes, logBytes, codeBytes} {
		buffer, bytes, err := realm.NewSharedMemory(size)
		if err != nil {
			return err
		}
		args, memories[i] = append(args, buffer), bytes
	}
	r.Arena, r.Log = view[uint64](memories[0]), view[int32](memories[3])
	r.Marks = memories[1]
	r.Code = view[int32](memories[4])[:1] // no instruction is at 0

	text, err := source()
	if err != nil {
		return err
	}
	if _, err := realm.Call(ctx, v8bridge.Script(text), args...); err != nil {
		return err
	}
	for i, entry := range []*v8bridge.Value{&r.Receive, &r.RunCall, &r.RunLoop, &r.RunOnward, &r.Send, &r.Peek} {
		if *entry, err = realm.Keep(ctx, v8bridge.Script(fmt.Sprintf("entries[%d]", i))); err != nil {
			return err
		}
	}
	return nil
}

func source() (string, error) {
	var text strings.Builder
	text.WriteString("var entries; (function (ask, newPrivateSymbol, arenaBuffer, marksBuffer, edgesBuffer, logBuffer, codeBuffer) {'use strict';\n")
	for name := range strings.FieldsSeq("registers protocol realm seals control code profile interpret facts operations objects environments partial exotic quick quick-arrays quick-regexps receive send entry") {
		file, err := files.ReadFile(name + ".js")
		if err != nil {
			return "", err
		}
		text.Write(file)
	}
	text.WriteString("const intrinsics = [")
	for intrinsic := range code.IntrinsicCount {
		fmt.Fprintf(&text, "$%s,", intrinsic)
	}
	text.WriteString("], operatorNames = [")
	for op := range code.StrictEq {
		fmt.Fprintf(&text, "%q,", op)
	}
	text.WriteString("]; entries = start(); })")
	return text.String(), nil
}

func view[T int32 | uint64](bytes []byte) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(&bytes[0])), len(bytes)/int(unsafe.Sizeof(T(0))))
}
