package scan

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestScan(t *testing.T) {
	for text, want := range map[string]string{
		"#!x 'y\na /* b */ c // d":    "a·c",
		`a / b / c`:                   "a·/·b·/·c",
		`a = /[/']\//g.b`:             `a·=·/[/']\//g·.·b`,
		`if (a) /'/; (a) / b / c`:     "if·(·a·)·/'/·;·(·a·)·/·b·/·c",
		`a.return / b / c`:            "a·.·return·/·b·/·c",
		`a++ / b / c`:                 "a·++·/·b·/·c",
		"`a${ {b} }c${`d`}` / e / f":  "`a${·{·b·}·}c${·`d`·}`·/·e·/·f",
		`'a\'b' "c" 1.5e3 \u{61}é #p`: `'a\'b'·"c"·1.5e3·\u{61}é·#p`,
		`a?.b => ...c`:                "a·?.·b·=>·...·c",
	} {
		var texts []string
		for _, token := range Scan(text) {
			texts = append(texts, token.Text)
		}
		if got := strings.Join(texts, "·"); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTokensOfAnyTextAreInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("a1 \n\r\\/*'\"`${}()[].é"))).Draw(t, "text")
		tokens, end := Scan(text), 0
		for _, token := range tokens {
			if int(token.Start) < end || token.Text == "" || text[token.Start:token.End()] != token.Text {
				t.Fatalf("bad token %+v", token)
			}
			end = token.End()
		}
		if _, tooDeep := tokens.TooDeep(); tooDeep {
			t.Fatal("a short text is too deep")
		}
	})
}

func TestTooDeep(t *testing.T) {
	for part, want := range map[string]bool{
		"(": true, "`${": true, "!": true, "- ": true, "a=": true, "a=>": true, "if(a)": true, "if(a);else ": true,
		"<a>": true, "a.": true, "new ": true, "a?b:": true, "a**": true, "l:": true,
		"a=b;": false, "a=b\n": false, "a.b,": false, "function f(){}": false, "'a'+": false, "a||": false, "case a:": false,
	} {
		if _, got := Scan(strings.Repeat(part, 2*MaxNesting)).TooDeep(); got != want {
			t.Errorf("%q repeated: too deep is %v, want %v", part, got, want)
		}
	}
}
