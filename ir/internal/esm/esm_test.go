package esm

import (
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
)

func TestEdits(t *testing.T) {
	for text, want := range map[string]string{
		"import a, * as b from 'c'\n(d)":                  ";\n(d)",
		"import {from as as,} from 'c' with {type:'x'};d": ";d",
		"import from from 'c'":                            ";",
		"export {a as 'b c'}\nfrom":                       ";\nfrom",
		"export * as a from 'b'":                          ";",
		"export const a = 1":                              "; const a = 1",
		"export default a":                                ";const $default$ = a",
		"export default async function*(){}":              "; async function* $default$(){}",
		"export default async\nfunction f(){}":            ";const $default$ = async\nfunction f(){}",
		"export default class extends A{}":                "; class $default$ extends A{}",
		"export default class A{}":                        "; class A{}",
		"import('a'); `${import.meta}`":                   "$import$('a'); `${$import$.meta}`",
		"$import$(import('a'))":                           "$import$($import0$('a'))",
		"a.import(b); ({import(){}, export:1})":           "a.import(b); ({import(){}, export:1})",
		"import {a b} from 'c'":                           `Expected "," or "}"`,
		"import a from b":                                 "Expected the name of a module, in quotes",
		"import 'a' b":                                    `Expected ";"`,
		"export":                                          "Expected a declaration",
		"export {":                                        "Expected a name",
	} {
		var got string
		if syntax, err := Find(text, scan.Scan(text)); err != nil {
			got = err.Message
		} else {
			got = source.Apply("", text, "", syntax.Edits).Text
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestFindCommonJS(t *testing.T) {
	for text, want := range map[string]string{
		`exports.a = module.exports['b'] = 1; x.exports.c = 1; exports.d()`:                           "a b|",
		`module.exports = { a, b: c, 'd': e, ...f, ...require('g'), h: 1, i }`:                        "a b d|g",
		`module.exports = require('a'); module.exports = require('b')`:                                "|b",
		`Object.defineProperty(exports, 'a', { enumerable: true, get: function () { return b.a; } })`: "a|",
		`exports.a = 0; Object.defineProperty(exports, "a", { get() { return b(); } })`:               "|",
		`tslib.__exportStar(require('a'), exports)`:                                                   "|a",
		`var _a = require('a'); Object.keys(_a).forEach(function (key) { if (key) {} })`:              "|a",
	} {
		found := FindCommonJS(scan.Scan(text))
		if got := strings.Join(found.Names, " ") + "|" + strings.Join(found.Reexports, " "); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
