package v8bridge

// #include "shim.h"
import "C"

import (
	"context"
	"errors"
	"fmt"
	"runtime/cgo"
	"syscall"
	"unsafe"
)

// ErrClosed reports the use of a realm or an isolate after Close.
var ErrClosed = errors.New("the V8 realm or isolate is closed")

var (
	errTerminated = errors.New("the script was terminated")
	errTooLong    = errors.New("the result has too much text")
)

// Exception is a JavaScript exception that nothing caught.
type Exception struct {
	Text string // the thrown value as a string, such as "TypeError: x is not a function"
}

func (e *Exception) Error() string { return e.Text }

// Callback is a Go function that JavaScript can call. An error is thrown there as
// a string. A panic ends the script, and goes on from the call that ran it.
type Callback func(args []Value) (Value, error)

// Realm is a global object with its own built-ins.
type Realm struct {
	isolate   *Isolate
	native    *C.SjRealm
	handle    cgo.Handle
	callbacks []Callback
	mappings  [][]byte
	repanic   func()
}

// NewRealm makes a pristine realm.
func (i *Isolate) NewRealm() (*Realm, error) {
	if i.native == nil {
		return nil, ErrClosed
	}
	r := &Realm{isolate: i}
	r.handle = cgo.NewHandle(r)
	if r.native = C.sj_realm_new(i.native, C.uintptr_t(r.handle)); r.native == nil {
		r.handle.Delete()
		return nil, errors.New("V8 could not make a realm")
	}
	i.realms[r] = struct{}{}
	return r, nil
}

// Close frees the realm and what it kept. It may be called again.
func (r *Realm) Close() {
	if r.native == nil {
		return
	}
	C.sj_realm_free(r.native)
	for _, mapping := range r.mappings {
		_ = syscall.Munmap(mapping) // fails only on what Mmap did not return
	}
	r.handle.Delete()
	delete(r.isolate.realms, r)
	r.native = nil
}

// LimitText makes a call fail if the strings of its result have more than this many code units.
func (r *Realm) LimitText(units int64) { C.sj_realm_limit_text(r.open(), C.size_t(units)) }

// Eval runs a script and the promise jobs that it starts, and returns the
// script's completion value as a string. The error is an *Exception,
// ErrHeapLimit, ErrClosed or the cause of ctx's end; the realm survives them.
func (r *Realm) Eval(ctx context.Context, source string) (string, error) {
	result, err := r.run(ctx, []Value{Script(source)}, func(message *C.uint64_t) C.SjResult {
		return C.sj_eval(r.native, message)
	})
	return result.Text(), err
}

// Keep makes value in the realm, and returns a Reference to it. It fails as Eval does.
func (r *Realm) Keep(ctx context.Context, value Value) (Value, error) {
	index, err := r.run(ctx, []Value{value}, func(message *C.uint64_t) C.SjResult {
		return C.sj_keep(r.native, message)
	})
	if err != nil {
		return Value{}, err
	}
	return r.reference(C.uint32_t(index.number)), nil
}

// Call calls function, a Reference or a Script. It fails as Eval does.
func (r *Realm) Call(ctx context.Context, function Value, args ...Value) (Value, error) {
	return r.run(ctx, append([]Value{function}, args...), func(message *C.uint64_t) C.SjResult {
		return C.sj_call(r.native, message, C.int(len(args)))
	})
}

// NewPrivateSymbol returns a Reference to a property key that reflection does not
// list, prototypes do not share, proxies do not trap and freezing does not lock.
func (r *Realm) NewPrivateSymbol() Value {
	return r.reference(C.sj_private_symbol(r.open()))
}

// NewSharedMemory reserves size zeroed bytes that Go and JavaScript can both use in
// place, until the realm is closed. It returns a Reference to an ArrayBuffer over
// them, which must not reach another realm. A page costs nothing until it is touched.
func (r *Realm) NewSharedMemory(size int) (buffer Value, bytes []byte, err error) {
	native := r.open()
	const flags = syscall.MAP_PRIVATE | syscall.MAP_ANON | syscall.MAP_NORESERVE
	if bytes, err = syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, flags); err != nil {
		return Value{}, nil, fmt.Errorf("reserving %d bytes to share with V8: %w", size, err)
	}
	r.mappings = append(r.mappings, bytes)
	return r.reference(C.sj_array_buffer(native, unsafe.Pointer(&bytes[0]), C.size_t(size))), bytes, nil
}

// Share returns a Reference to what another realm of the same isolate keeps.
func (r *Realm) Share(reference Value) (Value, error) {
	from := reference.realm
	if from == nil || from.isolate != r.isolate {
		return Value{}, errors.New("only a reference of the same isolate can be shared")
	}
	return r.reference(C.sj_share(r.open(), from.open(), C.uint32_t(reference.number))), nil
}

// NewFunction returns a Reference to a function that calls callback.
func (r *Realm) NewFunction(callback Callback) Value {
	r.callbacks = append(r.callbacks, callback)
	return r.reference(C.sj_callback(r.open(), C.uint32_t(len(r.callbacks)-1)))
}

// open keeps a closed realm from reaching C, where it would end the process.
func (r *Realm) open() *C.SjRealm {
	if r.native == nil {
		panic(ErrClosed)
	}
	return r.native
}

func (r *Realm) reference(index C.uint32_t) Value {
	return Value{kind: kindReference, number: float64(index), realm: r}
}

func (r *Realm) run(ctx context.Context, values []Value, enter func(*C.uint64_t) C.SjResult) (Value, error) {
	if r.native == nil {
		return Value{}, ErrClosed
	}
	if ctx.Err() != nil {
		return Value{}, context.Cause(ctx)
	}
	message, err := encode(r, values)
	if err != nil {
		return Value{}, err
	}
	fired := r.isolate.watch(ctx)
	r.isolate.depth++
	result := enter((*C.uint64_t)(&message[0]))
	r.isolate.depth--
	cut := result.status == C.SJ_TERMINATED || result.status == C.SJ_OUT_OF_MEMORY
	if (fired() || cut || r.repanic != nil) && r.isolate.depth == 0 {
		C.sj_isolate_resume(r.isolate.native)
	}
	if repanic := r.repanic; repanic != nil {
		r.repanic = nil
		repanic()
	}
	return outcome(ctx, result)
}

func outcome(ctx context.Context, result C.SjResult) (Value, error) {
	switch {
	case result.status == C.SJ_OUT_OF_MEMORY:
		return Value{}, ErrHeapLimit
	case result.status == C.SJ_TOO_LONG:
		return Value{}, errTooLong
	case result.status == C.SJ_TERMINATED && ctx.Err() != nil:
		return Value{}, context.Cause(ctx)
	case result.status == C.SJ_TERMINATED:
		return Value{}, errTerminated
	}
	value, _ := decode(unsafe.Slice((*uint64)(result.words), result.count))
	if result.status == C.SJ_THREW {
		return Value{}, &Exception{Text: value.Text()}
	}
	return value, nil
}
