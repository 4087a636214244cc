package esm

import (
	"testing"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
)

func FuzzFind(f *testing.F) {
	for _, seed := range []string{
		"import a, {b as c, 'd' as e} from 'f' with {type: 'json'}; export * as g from 'h'; export {a as default}",
		"export default async function*(){ import.meta; import('a') }; export class A {}", "export default class", "export default function",
		"module.exports = { a, 'b': c, ...require('d') }; exports['e'] = 1; __exportStar(require('f'), exports)",
		"var _a = require('a'); Object.keys(_a).forEach(function (key) {}); Object.defineProperty(exports, 'a', { get: function () { return b.a; } })",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		tokens := scan.Scan(text)
		FindCommonJS(tokens)
		syntax, err := Find(text, tokens)
		if err != nil {
			if err.Offset < 0 || err.Offset > len(text) {
				t.Fatalf("%q: %+v", text, err)
			}
			return
		}
		edited := source.Apply("", text, "", syntax.Edits)
		for offset := range len(edited.Text) {
			if origin, _ := edited.Origin(offset); origin < 0 || origin > len(text) {
				t.Fatalf("%q: offset %d of %q comes from %d", text, offset, edited.Text, origin)
			}
		}
	})
}
