// Package input describes what one run of a program is given, and makes new inputs of old ones.
package input

import (
	"path"
	"slices"
	"strings"
	"unicode/utf8"
)

// Input is all that a run is given. It crosses to the sandbox as JSON.
type Input struct {
	Values   []string  `json:"values,omitempty"` // see values.go
	Argv     []string  `json:"argv,omitempty"`
	Env      []Pair    `json:"env,omitempty"`
	Stdin    string    `json:"stdin,omitempty"`
	Files    []Pair    `json:"files,omitempty"`
	Requests []Request `json:"requests,omitempty"`
	Calls    []Call    `json:"calls,omitempty"`
}

// Pair is a variable, a file or a header.
type Pair struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Request is an HTTP request.
type Request struct {
	Method  string `json:"method"`
	URL     string `json:"url"`
	Headers []Pair `json:"headers,omitempty"`
	Body    string `json:"body,omitempty"`
}

// Clone returns a copy that shares nothing that can be changed.
func (in *Input) Clone() *Input {
	c := &Input{slices.Clone(in.Values), slices.Clone(in.Argv), slices.Clone(in.Env), in.Stdin, slices.Clone(in.Files), slices.Clone(in.Requests), slices.Clone(in.Calls)}
	for i := range c.Requests {
		c.Requests[i].Headers = slices.Clone(c.Requests[i].Headers)
	}
	for i := range c.Calls {
		c.Calls[i].Args = slices.Clone(c.Calls[i].Args)
	}
	return c
}

// Join adds the requests of other, with the values, variables and files that in lacks.
func (in *Input) Join(other *Input) {
	in.Requests = append(in.Requests, other.Requests...)
	in.Values = append(in.Values, other.Values[min(len(in.Values), len(other.Values)):]...)
	in.Env, in.Files = append(in.Env, other.Env...), append(in.Files, other.Files...)
}

// texts returns every text that may be changed.
func (in *Input) texts() []*string {
	var list []*string
	add := func(texts []string) {
		for i := range texts {
			list = append(list, &texts[i])
		}
	}
	addValues := func(pairs []Pair) {
		for i := range pairs {
			list = append(list, &pairs[i].Value)
		}
	}
	add(in.Values)
	add(in.Argv)
	addValues(in.Env)
	addValues(in.Files)
	if in.Stdin != "" {
		list = append(list, &in.Stdin)
	}
	for i := range in.Requests {
		r := &in.Requests[i]
		list = append(list, &r.Method, &r.URL)
		addValues(r.Headers)
		if r.hasBody() {
			list = append(list, &r.Body)
		}
	}
	for i := range in.Calls {
		add(in.Calls[i].Args)
	}
	return list
}

// Size is small for an input that is easy to read.
func (in *Input) Size() int {
	size := 0
	for _, text := range in.texts() {
		size += 4 + len(*text)
	}
	return size + 8*len(in.Calls)
}

// The bounds of an input.
const (
	maxText  = 600
	maxItems = 12
)

// Mend makes the input one that can be given to Node as it is.
func (in *Input) Mend() {
	for _, text := range in.texts() {
		if len(*text) > maxText {
			*text = (*text)[:maxText]
		}
		if !utf8.ValidString(*text) {
			*text = strings.ToValidUTF8(*text, "")
		}
	}
	in.Argv = in.Argv[:min(len(in.Argv), maxItems)]
	for i, word := range in.Argv {
		in.Argv[i] = strings.ReplaceAll(word, "\x00", "")
	}
	in.Env = mendPairs(in.Env, isVariable)
	for i := range in.Env {
		in.Env[i].Value = strings.ReplaceAll(in.Env[i].Value, "\x00", "")
	}
	in.Files = mendPairs(in.Files, isFile)
	for i := 0; i < len(in.Files); i++ {
		// A name cannot be that of a file and of a folder.
		folder := in.Files[i].Name + "/"
		if slices.ContainsFunc(in.Files, func(p Pair) bool { return strings.HasPrefix(p.Name, folder) }) {
			in.Files = slices.Delete(in.Files, i, i+1)
			i--
		}
	}
	for i := range in.Requests {
		in.Requests[i].mend()
	}
	in.mendCalls()
}

// mendPairs keeps the first pair of each allowed name.
func mendPairs(pairs []Pair, allowed func(string) bool) []Pair {
	var kept []Pair
	for _, p := range pairs {
		if len(kept) < maxItems && allowed(p.Name) && !slices.ContainsFunc(kept, func(q Pair) bool { return q.Name == p.Name }) {
			kept = append(kept, p)
		}
	}
	return kept
}

func consistsOf(text, punctuation string) bool {
	return text != "" && strings.IndexFunc(text, func(r rune) bool { return !isWordPart(r) && !strings.ContainsRune(punctuation, r) }) < 0
}

func isWordPart(r rune) bool {
	return r == '_' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
}

// isVariable leaves out the variables that would change how Node itself or its loader works.
func isVariable(name string) bool {
	for _, prefix := range []string{"NODE_", "LD_", "UV_", "SSL_", "OPENSSL_", "LC_", "__"} {
		if strings.HasPrefix(name, prefix) && name != "NODE_ENV" {
			return false
		}
	}
	return consistsOf(name, "") && name != "TZ" && name[0] > '9'
}

func isFile(name string) bool {
	return consistsOf(name, "./-") && name == path.Clean(name) && name != "." && name[0] != '/' && name != ".." && !strings.HasPrefix(name, "../")
}
