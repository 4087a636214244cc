package v8bridge_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	v8 "github.com/sealjs/sealjs/v8bridge"
)

func newRealm(t testing.TB, options v8.Options) (*v8.Isolate, *v8.Realm) {
	t.Helper()
	isolate := v8.NewIsolate(options)
	t.Cleanup(isolate.Close)
	realm, err := isolate.NewRealm()
	if err != nil {
		t.Fatal(err)
	}
	return isolate, realm
}

func expect(t *testing.T, realm *v8.Realm, source, want string) {
	t.Helper()
	got, err := realm.Eval(t.Context(), source)
	if err != nil {
		got = "throws " + err.Error()
	}
	if got != want {
		t.Errorf("%s gives %q, want %q", source, got, want)
	}
}

func call(t *testing.T, realm *v8.Realm, function string, args ...v8.Value) v8.Value {
	t.Helper()
	result, err := realm.Call(t.Context(), v8.Script(function), args...)
	if err != nil {
		t.Fatalf("%s: %v", function, err)
	}
	return result
}

func TestEval(t *testing.T) {
	isolate, realm := newRealm(t, v8.Options{})
	for _, c := range [][2]string{
		{"", "undefined"},
		{"var kept = 'é😀'; kept + kept.length", "é😀3"},
		{"Symbol('s')", "Symbol(s)"},
		{"throw new TypeError('no')", "throws TypeError: no"},
		{"throw Object.create(null)", "throws an exception that has no text"},
		{"(", "throws SyntaxError: Unexpected end of input"},
		{"(function f() { f() })()", "throws RangeError: Maximum call stack size exceeded"},
		{"Promise.resolve(7).then((n) => { kept = n }); 0", "0"},
		{"kept", "7"},
		{"[typeof process, typeof require, typeof WebAssembly]", "undefined,undefined,undefined"},
	} {
		expect(t, realm, c[0], c[1])
	}
	other, err := isolate.NewRealm()
	if err != nil {
		t.Fatal(err)
	}
	expect(t, other, "typeof kept", "undefined")
	if _, err := other.Keep(t.Context(), realm.NewPrivateSymbol()); err == nil {
		t.Error("a reference crossed between realms")
	}
	function, err := realm.Keep(t.Context(), v8.Script("() => kept"))
	if err != nil {
		t.Fatal(err)
	}
	if function, err = other.Share(function); err != nil {
		t.Fatal(err)
	}
	if got := call(t, other, "(f) => f()", function).Float(); got != 7 {
		t.Errorf("a shared function gives %v", got)
	}
	isolate.Close()
	if _, err := other.Eval(t.Context(), "1"); !errors.Is(err, v8.ErrClosed) {
		t.Errorf("after Close: %v", err)
	}
}

func TestValuesCrossUnchanged(t *testing.T) {
	_, realm := newRealm(t, v8.Options{})
	lone := []uint16{0xd800, 'a', 0, 0xdfff, 0xe9}
	sent := []v8.Value{
		{}, v8.Null(), v8.Boolean(true), v8.Number(math.Copysign(0, -1)), v8.UTF16(lone),
		v8.String(""), v8.String("nine byte"), v8.String("é"), v8.BigInt("-12345678901234567890123"),
	}
	got := call(t, realm, "(list) => [...list, {}]", v8.Array(sent...)).Elements()
	for i, want := range sent {
		if got[i].Kind() != want.Kind() || !slices.Equal(got[i].Units(), want.Units()) ||
			math.Float64bits(got[i].Float()) != math.Float64bits(want.Float()) {
			t.Errorf("%+v came back as %+v", want, got[i])
		}
	}
	if kind := got[len(sent)].Kind(); kind != v8.KindOther {
		t.Errorf("an object came back as kind %d", kind)
	}
}

func TestSharedMemory(t *testing.T) {
	_, realm := newRealm(t, v8.Options{})
	buffer, memory, err := realm.NewSharedMemory(1 << 30)
	if err != nil {
		t.Fatal(err)
	}
	memory[0] = 20
	call(t, realm, "(b) => { b = new Uint8Array(b); b[b.length - 1] = b[0] + 1 }", buffer)
	if got := memory[1<<30-1]; got != 21 {
		t.Errorf("read %d, want 21", got)
	}
}

func TestPrivateSymbolsAreHidden(t *testing.T) {
	_, realm := newRealm(t, v8.Options{})
	got := call(t, realm, `(key) => {
		const frozen = Object.freeze({});
		frozen[key] = 1;
		frozen[key] = 2;
		const proxy = new Proxy({}, { get() { throw 'trapped' } });
		return [frozen[key], Reflect.ownKeys(frozen).length, Object.create(frozen)[key], proxy[key]].join();
	}`, realm.NewPrivateSymbol())
	if got.Text() != "2,0,," {
		t.Errorf("got %q", got.Text())
	}
}

func TestCallbacks(t *testing.T) {
	_, realm := newRealm(t, v8.Options{})
	function := realm.NewFunction(func(args []v8.Value) (v8.Value, error) {
		switch args[0].Text() {
		case "fail":
			return v8.Value{}, errors.New("refused")
		case "panic":
			panic("broken")
		}
		inner, err := realm.Eval(t.Context(), args[0].Text())
		return v8.Script("() => " + inner), err
	})
	call(t, realm, "(f) => { go = f }", function)
	expect(t, realm, "go('6 * 7')()", "42")
	expect(t, realm, "try { go('fail') } catch (e) { e }", "refused")
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.HasPrefix(cause, "broken") {
			t.Errorf("recovered %q", cause)
		}
		expect(t, realm, "1 + 1", "2")
	}()
	expect(t, realm, "try { go('panic') } catch { for (;;); }", "a panic")
}

func TestRunawayScriptsAreCutOff(t *testing.T) {
	_, realm := newRealm(t, v8.Options{})
	for _, source := range []string{"for (;;) try { for (;;); } catch {}", "/(a+)+b/.test('a'.repeat(99))"} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		if _, err := realm.Eval(ctx, source); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: %v", source, err)
		}
		cancel()
		expect(t, realm, "1 + 1", "2")
	}
}

func TestHeapLimit(t *testing.T) {
	_, realm := newRealm(t, v8.Options{HeapBytes: 16 << 20})
	for _, source := range []string{"for (let l; ; ) l = { l }", "for (const a = []; ; ) a.push(new Array(1e5).fill(0))"} {
		if _, err := realm.Eval(t.Context(), source); !errors.Is(err, v8.ErrHeapLimit) {
			t.Errorf("%s: %v", source, err)
		}
		expect(t, realm, "1 + 1", "2")
	}
}

func TestIsolatesRunSideBySide(t *testing.T) {
	var group sync.WaitGroup
	for i := range 4 {
		_, realm := newRealm(t, v8.Options{})
		group.Go(func() {
			expect(t, realm, fmt.Sprintf("(function f(n) { return n ? 1 + f(n - 1) : %d })(5000)", i), fmt.Sprint(5000+i))
		})
	}
	group.Wait()
}
