package sealjs_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sealjs/sealjs"
)

func analyzeFile(t *testing.T, name, text string) *sealjs.Report {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	report, err := sealjs.Analyze(t.Context(), sealjs.Options{Entries: []string{path}})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestFullNames(t *testing.T) {
	for _, test := range [][3]string{
		{"a.js", "function Layer() {} Layer.prototype.handle_request = function handle() {};", "Layer, Layer.prototype.handle_request"},
		{"a.js", "var res = {}; var j = res.json = () => {}; exports.other = res.x || function () {};", "res.json, exports.other"},
		{"a.js", "module.exports = function main() {}; module.exports = { a() {}, get b() {}, c: { 'd-e': () => {} } };",
			`main, module.exports.a, get module.exports.b, module.exports.c["d-e"]`},
		{"a.js", "class A { m() {} static s() {} #p() {} f = () => {}; [Symbol.iterator]() {} }",
			"A, A.prototype.m, A.s, A.prototype.#p, A.prototype.f, A.prototype[Symbol.iterator]"},
		{"a.js", "const o = {}; Object.assign(o, { a() {} }); Object.defineProperty(o, 'b', { get() {} });", "o.a, get o.b"},
		{"a.js", "process.on('exit', () => {}); [].map((x) => x); [].map(function named() {});", "process.on('exit') callback, map callback, named"},
		{"a.mjs", "export default class { m() {} }", "default, default.prototype.m"},
		{"a.ts", "let C; { class C<T> { private m(x: T) {} static n = C; } }", "C, C.prototype.m"},
	} {
		var names []string
		for _, f := range analyzeFile(t, test[0], test[1]).Functions {
			names = append(names, f.FullName)
		}
		if got := strings.Join(names, ", "); got != test[2] {
			t.Errorf("%s\n got %s\nwant %s", test[1], got, test[2])
		}
	}
}

func TestFunctionsSayWhereTheyEndAndWhoCallsThem(t *testing.T) {
	list := analyzeFile(t, "a.js", "function direct() {\n}\ndirect();\nsetTimeout(function later() {});").Functions
	if list[0].EndLine != 2 || list[0].Entered || list[1].EndLine != 4 || !list[1].Entered {
		t.Errorf("got %+v", list)
	}
}

func TestGlobalsOfOtherHostsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"document.title = 'a';":                "'document' is a global of the browser",
		"describe('a', () => {});":             "'describe' is a global of a test runner",
		"test(); let test;":                    "",
		"typeof window === 'object' && window": "",
	} {
		list := analyzeFile(t, "a.js", text).Unsupported
		if (len(list) > 0) != (want != "") || want != "" && !strings.HasPrefix(list[0].Message, want) {
			t.Errorf("%s: got %v", text, list)
		}
	}
}
