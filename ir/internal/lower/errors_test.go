package lower_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/ir/internal/lower"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// In each text, @ marks the place of the error.
func TestSyntaxErrors(t *testing.T) {
	b := boot(t, false)
	for _, marked := range []string{
		"x = @;",
		"let a; let @a",
		"let a; var @a",
		"{ let a; { var @a } }",
		"function f(a) { let @a }",
		"function f(a = 1) { let @a }",
		"function a() {} let b; class @b {}",
		"{ function* f() {} function @f() {} }",
		"'use strict'; { function f() {} function @f() {} }",
		"try {} catch (e) @{ let e }",
		"try {} catch ([e]) { var @e }",
		"const @a;",
		"let @let = 1",
		"var [@a.b] = []",
		"({ ...@{} } = {})",
		"({ @a = 1 })",
		"({ __proto__: 1, @'__proto__': 2 })",
		"(a, @a) => 1",
		"({ m(a, @a) {} })",
		"function f(a = 1) { @'use strict' }",
		"function @eval() { 'use strict' }",
		"'use strict'; @arguments = 1",
		"'use strict'; var @public",
		"'use strict'; @with (a) {}",
		"'use strict'; @delete a",
		"'use strict'; @010",
		"function f() { @'\\1'; 'use strict' }",
		"'use strict'; if (a) @function f() {}",
		"while (a) @function f() {}",
		"a: { for (;;) continue @a }",
		"@new.target",
		"() => @super.x",
		"class A { constructor() { @super() } }",
		"class A { constructor() {} @constructor() {} }",
		"class A { #a; @#a }",
		"class A { get #a() {} static set @#a(v) {} }",
		"class A { m() { this.@#b } }",
		"class A { #a; m() { @delete this.#a } }",
		"class A { a = () => @arguments }",
		"class A { static { @return } }",
		"async function f() { class A { a = @await 1 } }",
		"@/a/gg",
		`function unused() { return @/^[\w-.]+$/u }`,
		"@/[(]/v",
		"@using a = null",
		"switch (a) { case 0: @using b = null }",
		"{ using a = null, @{ b } = c }",
		"{ using @a; }",
		"for (@using a in b);",
		"function f() { @await using a = null }",
		"for (\na\n@b\nc) {}",
	} {
		units := len(b.program.Units)
		failure, ok := errors.AsType[*lower.SyntaxError](b.Script(&code.Unit{Text: strings.Replace(marked, "@", "", 1)}))
		if !ok || int(failure.Offset) != strings.Index(marked, "@") || len(b.program.Units) != units {
			t.Errorf("%s: got %+v", marked, failure)
		}
	}
}

func TestModuleCannotLeaveItsFunction(t *testing.T) {
	b := boot(t, false)
	for _, text := range []string{"}); (function () {", "}, function () {", "}.call(), function () {", "/*"} {
		if b.Module(&code.Unit{Text: text}, lower.Wrapper{}) == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}

func TestDepthIsLimited(t *testing.T) {
	b := boot(t, false)
	for _, link := range []string{"+a", ".a", "()", "||a", "?.a"} {
		first := len(b.program.Functions)
		if err := b.Script(&code.Unit{Text: "x = a" + strings.Repeat(link, scope.MaxDepth/5)}); err != nil {
			t.Errorf("a long chain of %s: %v", link, err)
		}
		b.check(t, first)
		if b.Script(&code.Unit{Text: "x = a" + strings.Repeat(link, scope.MaxDepth+1)}) == nil {
			t.Errorf("too long a chain of %s was accepted", link)
		}
	}
	if b.Script(&code.Unit{Text: strings.Repeat("[", scope.MaxDepth)}) == nil {
		t.Error("too many brackets were accepted")
	}
}

func TestNestedFinalizersStaySmall(t *testing.T) {
	b := boot(t, false)
	const depth = 30
	unit := &code.Unit{Text: "for (;;)" + strings.Repeat("try { if (a()) break; if (b()) continue } finally {", depth) + strings.Repeat("}", depth)}
	if err := b.Script(unit); err != nil {
		t.Fatal(err)
	}
	b.check(t, int(unit.Main.ID))
	if size := len(b.program.Body(unit.Main).Instrs); size > 1000*depth {
		t.Errorf("%d nested finalizers take %d instructions", depth, size)
	}
}

func TestLibraryFaultsAreReported(t *testing.T) {
	compiler := lower.New(&code.Program{}, 20)
	if err := compiler.Library([]*code.Unit{{Text: "\nfunction f() {\n  return misspelt;\n}\n"}}); err != nil {
		t.Fatal(err)
	}
	if faults := compiler.CheckLibrary(); len(faults) != 1 || !strings.Contains(faults[0].Message, "misspelt") || faults[0].Offset != 25 {
		t.Errorf("got %v", faults)
	}
	if lower.New(&code.Program{}, 20).Library([]*code.Unit{{Text: "const a = {};"}, {Text: "function a() {\n}"}}) == nil {
		t.Error("a name was declared twice")
	}
}
