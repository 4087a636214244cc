package input

import (
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestMutatedInputsCanBeGivenToNode(t *testing.T) {
	m := NewMutator(1, NewWords([]string{`"/a/:id"`, `"--flag <x>"`, `"\0é"`, `/^[a-f]+\d$/`}, []string{"name"}, []string{"key"}, []string{"7"}))
	in := &Input{
		Values: []string{"a", "1"}, Argv: []string{"a"}, Env: []Pair{{"A", "1"}}, Stdin: "{}", Files: []Pair{{"a/b", "{}"}},
		Requests: []Request{{Method: "GET", URL: "/"}}, Calls: []Call{{On: Exports, Path: []string{"f"}, Args: []string{"{}"}}},
	}
	m.Parent = Parent{
		Uses: Uses{Kinds: []Kind{String, Number}, Argv: true, Stdin: true}, Near: func() string { return pick(m, m.Words.Literals) }, Other: func() *Input { return in },
		Hints: []Hint{
			{Kind: ParsedAsJSON, From: "{}"}, {Kind: File, From: "../up"}, {Kind: File, From: "a"}, {Kind: Variable, From: "NODE_OPTIONS"}, {Kind: Header, From: "host"},
			{Kind: Cookie, From: "c"}, {Kind: Field, From: "f"}, {Kind: Parameter, From: "p"}, {Kind: Callable, From: `{"on":0,"path":["g"]}`, To: "2"},
		},
	}
	url := regexp.MustCompile(`^/[!-~]*$`)
	for range 20_000 {
		old, oldCopy := in, in.Clone()
		in = m.Mutate(old)
		in.Mend()
		bad := !url.MatchString(in.Requests[0].URL) || strings.Contains(strings.Join(in.Argv, ""), "\x00") || !reflect.DeepEqual(old.Clone(), oldCopy)
		for _, text := range in.texts() {
			bad = bad || !utf8.ValidString(*text)
		}
		for _, p := range append(append(append([]Pair{}, in.Files...), in.Env...), in.Requests[0].Headers...) {
			bad = bad || p.Name == "../up" || p.Name == "NODE_OPTIONS" || p.Name == "host"
		}
		for i, call := range in.Calls {
			bad = bad || call.On >= i
		}
		if bad {
			t.Fatalf("%#v\nbecomes %#v", oldCopy, in)
		}
	}
}

func TestShrink(t *testing.T) {
	in := &Input{
		Argv: []string{"one", "--flag=yes", "two"}, Env: []Pair{{"A", "1"}},
		Requests: []Request{{Method: "GET", URL: "/x"}, {Method: "POST", URL: "/y?z=1", Body: `{"a":[1,{"b":null,"c":2}],"d":"text"}`}},
	}
	got := Shrink(in, 1000, func(in *Input) bool {
		return strings.Contains(strings.Join(in.Argv, " "), "flag") && len(in.Requests) > 0 && strings.Contains(in.Requests[len(in.Requests)-1].Body, `"b":null`)
	})
	want := Input{Argv: []string{"flag"}, Requests: []Request{{Method: "POST", URL: "/", Body: `{"a":[{"b":null}]}`}}}
	if !reflect.DeepEqual(*got, want) {
		t.Errorf("got %#v", got)
	}
}

func TestSamplesMatchTheirPatterns(t *testing.T) {
	m := NewMutator(1, &Words{})
	for pattern, inGo := range map[string]string{
		`^v\d+(?:\.\d{1,3}){2}$`: "", `^(get|put)\s[^\s/]+$`: "", `^\u0041[\w-]\/(?<name>x)$`: `^A[\w-]/x$`, `^(?!-)[a-c[]{3}$`: `^[a-c\[]{3}$`,
	} {
		if inGo == "" {
			inGo = pattern
		}
		for range 50 {
			if text := m.sample(pattern); !regexp.MustCompile(inGo).MatchString(text) {
				t.Errorf("%s gives %q", pattern, text)
			}
		}
	}
}
