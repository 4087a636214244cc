package v8bridge

// #include "shim.h"
import "C"

import (
	"fmt"
	"runtime/cgo"
	"runtime/debug"
	"unsafe"
)

//export sealjsCallback
func sealjsCallback(owner C.uintptr_t, index C.uint32_t, words *C.uint64_t, count C.size_t) {
	r, _ := cgo.Handle(owner).Value().(*Realm)
	var args []Value
	for rest := unsafe.Slice((*uint64)(words), count); len(rest) > 0; {
		var arg Value
		arg, rest = decode(rest)
		args = append(args, arg)
	}
	message, err := r.answer(r.callbacks[index], args)
	throws := C.int(0)
	if err != nil {
		message, throws = appendString(nil, err.Error()), 1
	}
	C.sj_reply(r.native, (*C.uint64_t)(&message[0]), throws)
}

// answer keeps a panic from unwinding through V8's frames.
func (r *Realm) answer(callback Callback, args []Value) (message []uint64, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			stack := debug.Stack()
			r.repanic = func() { panic(fmt.Sprintf("%v, in a callback from V8\n%s", cause, stack)) }
			C.sj_isolate_terminate(r.isolate.native)
			err = errTerminated
		}
	}()
	result, err := callback(args)
	if err != nil {
		return nil, err
	}
	return encode(r, []Value{result})
}
