package scan

import "testing"

func FuzzScan(f *testing.F) {
	for _, seed := range []string{
		"#!a\nif (b) /[/]/g.c(`d${{e}}f${g}`) / 1.5e3 // h", "'a\\\r\nb' \"\\u{61}\" /* c", "\\u{61}b ?.x ... => }])", "require('\\x61')", "`\\", "'\\",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		tokens, end := Scan(text), 0
		for i, token := range tokens {
			if token.Text == "" || int(token.Start) < end || text[token.Start:token.End()] != token.Text {
				t.Fatalf("%q: token %d is %+v", text, i, token)
			}
			end = token.End()
			if match := int(token.Match); match >= 0 && (match == i || tokens[match].Depth != token.Depth) {
				t.Fatalf("%q: token %d, %+v, is matched with %+v", text, i, token, tokens[match])
			}
			token.Value()
			tokens.CallArgument(i, "require")
		}
		if token, deep := tokens.TooDeep(); deep && len(tokens) < MaxNesting/2 {
			t.Fatalf("%q is too deep at %+v", text, token)
		}
	})
}
