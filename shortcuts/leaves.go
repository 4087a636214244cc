package shortcuts

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/mirror"
	"github.com/sealjs/sealjs/v8bridge"
)

// A long string that leaves are given stays on V8, or scanning it would take quadratic time.
const (
	longString     = 256
	maxStringsKept = 64 << 20 // bytes
)

const (
	// bytesPerUnit is about what a code unit of a result takes in all its copies on the way to Go.
	bytesPerUnit = 8
	// ICU and some other native code cannot be interrupted, and may take quadratic time. From
	// riskyString bytes on that counts, and V8 is given up if it is deaf for longer than patience.
	riskyString = 16 << 10
	patience    = 100 * time.Millisecond
)

var errDeaf = errors.New("V8 cannot be interrupted")

// leaves evaluates the library's leaves, in a realm that analysed code cannot reach.
type leaves struct {
	state     *machine.State
	isolate   *v8bridge.Isolate
	realm     *v8bridge.Realm // nil until needed
	functions map[int32]v8bridge.Value
	strings   map[value.Value]v8bridge.Value
	keptBytes int
	heapBytes int64
}

// newLeaves starts an isolate, which the caller must close.
func newLeaves(state *machine.State, heapBytes int64) *leaves {
	return &leaves{
		state: state, isolate: v8bridge.NewIsolate(v8bridge.Options{HeapBytes: heapBytes}), heapBytes: heapBytes,
		functions: map[int32]v8bridge.Value{}, strings: map[value.Value]v8bridge.Value{},
	}
}

func (l *leaves) function(ctx context.Context, index int32) (function v8bridge.Value, err error) {
	if function, ok := l.functions[index]; ok {
		return function, nil
	}
	if l.realm == nil {
		if l.realm, err = l.isolate.NewRealm(); err != nil {
			return function, err
		}
		l.realm.LimitText(l.heapBytes / bytesPerUnit)
	}
	leaf := l.state.Program.Library.Leaves[index]
	if function, err = l.realm.Keep(ctx, v8bridge.Script("'use strict';("+leaf.Source+")")); err != nil {
		return function, fmt.Errorf("compiling %s: %w", leaf.Name, err)
	}
	l.functions[index] = function
	return function, nil
}

func (l *leaves) apply(ctx context.Context, index int32, args []value.Value) (value.Value, []value.Value, error) {
	function, err := l.function(ctx, index)
	if err != nil {
		return value.Bottom, nil, err
	}
	given := make([]v8bridge.Value, len(args))
	for i, arg := range args {
		if given[i], err = l.argument(ctx, arg); err != nil {
			return value.Bottom, nil, err
		}
	}
	call := l.realm.Call
	if slices.ContainsFunc(args, func(v value.Value) bool { return v.IsString() && len(l.state.Domain.Text(v)) >= riskyString }) {
		call = l.callAside
	}
	result, err := call(ctx, function, given...)
	var thrown *v8bridge.Exception
	switch {
	case errors.As(err, &thrown) && !isExhaustion(thrown):
		return value.Bottom, nil, fmt.Errorf("%s: %w: %w", l.state.Program.Library.Leaves[index].Name, machine.ErrLeafThrew, err)
	case err != nil:
		return value.Bottom, nil, fmt.Errorf("%s: %w", l.state.Program.Library.Leaves[index].Name, err)
	case result.Kind() == v8bridge.KindOther:
		return value.Bottom, nil, fmt.Errorf("the result of %s cannot cross", l.state.Program.Library.Leaves[index].Name)
	case l.overflows(index, result):
		return value.Bottom, nil, fmt.Errorf("there is no room for the result of %s", l.state.Program.Library.Leaves[index].Name)
	case result.Kind() != v8bridge.KindArray:
		return mirror.ValueFromV8(l.state.Domain, result), nil, nil
	}
	list := make([]value.Value, len(result.Elements()))
	for i, element := range result.Elements() {
		list[i] = mirror.ValueFromV8(l.state.Domain, element)
	}
	return value.Bottom, list, nil
}

// overflows reports whether result is a long string that the domain, which never forgets one, can do without.
func (l *leaves) overflows(index int32, result v8bridge.Value) bool {
	d := l.state.Domain
	return d.StringBytes() > d.MaxStringBytes && result.Kind() == v8bridge.KindString && len(result.Text()) >= longString &&
		l.state.Program.Library.Leaves[index].Result != "known"
}

// callAside is Realm.Call on another goroutine. After errDeaf that goroutine owns the isolate, and closes it.
func (l *leaves) callAside(ctx context.Context, function v8bridge.Value, args ...v8bridge.Value) (v8bridge.Value, error) {
	type outcome struct {
		result v8bridge.Value
		err    error
	}
	done, left := make(chan outcome), make(chan struct{})
	go func() {
		result, err := l.realm.Call(ctx, function, args...)
		select {
		case done <- outcome{result, err}:
		case <-left:
			l.isolate.Close()
		}
	}()
	select {
	case o := <-done:
		return o.result, o.err
	case <-ctx.Done():
	}
	select {
	case o := <-done:
		return o.result, o.err
	case <-time.After(patience):
		close(left)
		return v8bridge.Value{}, errors.Join(errDeaf, context.Cause(ctx))
	}
}

func (l *leaves) argument(ctx context.Context, arg value.Value) (v8bridge.Value, error) {
	if kept, ok := l.strings[arg]; ok {
		return kept, nil
	}
	c, ok := l.state.Domain.ToConst(arg)
	if !ok {
		return v8bridge.Value{}, fmt.Errorf("a leaf is given %s", l.state.Domain.Describe(arg, nil))
	}
	if len(c.Text) < longString || l.keptBytes > maxStringsKept {
		return mirror.ToV8(c), nil
	}
	kept, err := l.realm.Keep(ctx, mirror.ToV8(c))
	if err == nil {
		l.strings[arg] = kept
		l.keptBytes += len(c.Text)
	}
	return kept, err
}

// isExhaustion reports whether V8 threw because it ran out of something, and not by a fault of the leaf.
func isExhaustion(thrown *v8bridge.Exception) bool {
	return strings.HasPrefix(thrown.Text, "RangeError: Maximum") || strings.HasPrefix(thrown.Text, "RangeError: Invalid string length") ||
		strings.HasSuffix(thrown.Text, "Stack overflow") || strings.HasSuffix(thrown.Text, "too large")
}
