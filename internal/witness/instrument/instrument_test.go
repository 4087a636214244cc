package instrument

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/v8bridge"
)

func TestTextsKeepTheirMeaning(t *testing.T) {
	isolate := v8bridge.NewIsolate(v8bridge.Options{})
	defer isolate.Close()
	realm, err := isolate.NewRealm()
	if err != nil {
		t.Fatal(err)
	}
	const hooks = "() => ++counted, (n, test) => (++counted, test), () => ({}), () => {}, (v) => v, (v) => v, (name, v) => v"
	run := func(body string) string {
		text := fmt.Sprintf("{ let counted = 0; try { JSON.stringify((function (%s) {%s\n})(%s)) + (counted > 0) } catch (e) { `${e}` } }", Hooks, body, hooks)
		result, err := realm.Call(t.Context(), v8bridge.Script("(text) => (0, eval)(text)"), v8bridge.String(text))
		if err != nil {
			t.Fatalf("%s: %v", body, err)
		}
		return result.Text()
	}
	for _, c := range [][2]string{
		{"'use strict'\nreturn (function () { 'use strict'; return this; })() ?? 1", "1"},
		{"return [0 && 1, 1 && 2, 0 || '', null ?? 3, 0 ?? 3, 1 ? 0 ? 1 : 2 : 3]", `[0,2,"",3,0,2]`},
		{"let a = 0, b = null; a ||= 1; a &&= 2; b ??= 3; return [a, b?.x, b?.['x'], a ?.5 : 1]", "[2,null,null,0.5]"},
		{"const o = { if: 1, case: { a: 1 }, class: 2, m() { return this.if; }, get g() { return 4; } }; return [o.m(), o.g, o.case.a]", "[1,4,1]"},
		{"class A { static { A.n = 1; } x = 1 ? { y: 2 } : 0; catch(e) { return e; } while() { return 5; } } return [A.n, new A().x, new A().catch(3), new A().while()]", `[1,{"y":2},3,5]`},
		{"switch (1 ? 'b' : 'a') { case 'a': return 1; case 0 ? 'x' : 'b': { return 2; } default: return 3; }", "2"},
		{"let n = 0; out: for (;;) { do n++; while (n < 3); if (n) break out; } return n", "3"},
		{"try { throw 1, 2; } catch (e) { try { null.x; } catch { return e; } }", "2"},
		{"try { throw { a: 7 }; } catch ({ a }) { return a; }", "7"},
		{"return [typeof 1 === 'number', !0 == 1, -1 !== 1, 1 + 1 === 2, new Array(1).length === 1]", "[true,true,true,true,true]"},
		{"return ['ab'.startsWith('a', 1), /a/.test(...['a']), new Map([[1, 2]]).get(1), 'a,b'.split(',').includes('b')]", "[false,true,2,true]"},
		{"return [new RegExp('a', 'g').flags, new TypeError('x', { cause: 1 }).cause, new globalThis.Error().message]", `["g",1,""]`},
		{"const f = () => ({ a: 1 }), g = async function* () {}; return `${f().a ? `{${1}` : 2}` + 4 / 2 / 1", `"{12"`},
		{"let a = 1\nconst { b = 2 } = { }\nif (a) a++\nelse a--\nreturn [a, b]", "[2,2]"},
	} {
		edited := source.Apply("", c[0], "", Text(c[0], 0).Edits).Text
		if plain, counted := run(c[0]), run(edited); plain != c[1]+"false" || counted != c[1]+"true" {
			t.Errorf("%s\ngives %s, and %s as\n%s", c[0], plain, counted, edited)
		}
	}
}

func TestReads(t *testing.T) {
	result := Text("const { page, size: n } = req.query; use({ key: req.body.title.trim() });", 0)
	want := []Read{{"query", "page"}, {"query", "size"}, {"req", "query"}, {"req", "body"}, {"body", "title"}}
	if got := result.Counters[0].Reads; !slices.Equal(got, want) || !slices.Contains(result.Keys, "key") || slices.Contains(result.Names, "trim") {
		t.Errorf("got the reads %v, the keys %v and the names %v", got, result.Keys, result.Names)
	}
}
