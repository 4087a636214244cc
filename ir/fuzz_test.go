package ir_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/sealjs/sealjs/ir"
)

// FuzzLoad takes a file through all of the front end, which must lower it or say where it is wrong.
func FuzzLoad(f *testing.F) {
	extensions := []string{".js", ".mjs", ".ts", ".tsx", ".json"}
	for kind, seed := range []string{
		"l: for (const [a = 1, ...b] of c) { try { continue l; } finally { with (d) eval(`${e}`); } } function* g() { yield* arguments; }",
		"export default class extends A { static #a = 1; get b() { return super.b?.(#a in this); } }; export let { c } = await import('x');",
		"enum E { a } namespace N { export const b = <T,>(c: T) => c! as T; } export abstract class C { constructor(private d = 1) {} }",
		"export const a = async (b: B) => <p {...b}>{b.c ?? /d/u}</p>;",
		`{"a": [1, "\u00e9"]}`,
	} {
		f.Add(seed, uint8(kind))
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string, kind uint8) {
		path := filepath.Join(dir, "a"+extensions[int(kind)%len(extensions)])
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		program, err := ir.Load(ir.Options{Entries: []string{path}})
		if err == nil {
			err = ir.Print(io.Discard, program)
		}
		if bad, ok := errors.AsType[*ir.InputError](err); err != nil && (!ok || bad.File == "" || bad.Cause == "") {
			t.Fatalf("%q: %#v", text, err)
		}
	})
}
