package resolve

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
)

// value is a piece of valid JSON. Unlike decoded maps it keeps the order of
// keys, on which conditional exports depend.
type value json.RawMessage

type member struct {
	key   string
	value value
}

func (v value) starts(char byte) bool { return len(v) > 0 && v[0] == char }

// present reports whether the value is neither missing nor null.
func (v value) present() bool { return len(v) > 0 && !v.starts('n') }

// text returns the value if it is a string, and otherwise "".
func (v value) text() (text string) {
	if json.Unmarshal(v, &text) != nil {
		return ""
	}
	return text
}

// members returns the members of an object, or the elements of an array without keys.
func (v value) members() (list []member) {
	decoder := json.NewDecoder(bytes.NewReader(v))
	if _, err := decoder.Token(); err != nil {
		return nil
	}
	for decoder.More() {
		var key, raw = "", json.RawMessage{}
		if v.starts('{') {
			token, _ := decoder.Token()
			key, _ = token.(string)
		}
		if decoder.Decode(&raw) != nil {
			break
		}
		list = append(list, member{key, value(raw)})
	}
	return list
}

func (v value) fields() map[string]value {
	fields := map[string]value{}
	for _, member := range v.members() {
		fields[member.key] = member.value
	}
	return fields
}

// CheckJSON returns an error with its place unless text, which is the file's or
// has the same offsets, is valid JSON.
func CheckJSON(file *source.File, text string) error {
	if json.Valid([]byte(text)) {
		return nil
	}
	var raw json.RawMessage
	if failure, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), &raw)); ok {
		return file.ErrorAt(int(failure.Offset)-1, "invalid JSON: "+failure.Error())
	}
	return nil
}

func (r *Resolver) readJSON(path string, clean func(string) string) (map[string]value, error) {
	file, err := r.read(path)
	if err != nil {
		return nil, err
	}
	text := clean(file.Text)
	if err := CheckJSON(file, text); err != nil {
		return nil, err
	}
	return value(strings.TrimSpace(text)).fields(), nil
}

// BlankComments overwrites the comments and trailing commas that tsconfig.json may have.
func BlankComments(text string) string {
	tokens := scan.Scan(text)
	if len(tokens) == 0 {
		return "{}"
	}
	clean := bytes.Repeat([]byte{' '}, len(text))
	for i, token := range tokens {
		if !tokens.Are(i, ",", "}") && !tokens.Are(i, ",", "]") {
			copy(clean[token.Start:], token.Text)
		}
	}
	return string(clean)
}
