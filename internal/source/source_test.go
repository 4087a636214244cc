package source

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/code"
)

func TestRead(t *testing.T) {
	for _, test := range []struct{ name, bytes, text, complaint string }{
		{"plain", "é;", "é;", ""},
		{"mark", "\ufeffa", "a", ""},
		{"little endian", "\xff\xfea\x00\x3d\xd8\x00\xde", "a😀", ""},
		{"big endian", "\xfe\xff\x00a\x00\xe9", "aé", ""},
		{"one NUL", "const zero = '\x00';", "const zero = '\x00';", ""},
		{"Latin-1", "a\n'\xe9'", "a\n'\ufffd'", ":2:2: bytes that are not UTF-8"},
		{"cut short", "\xf0\x9f\x98a\xe2\x82", "\ufffda\ufffd", "not UTF-8"},
		{"surrogate", "\xed\xa0\x80", "\ufffd\ufffd\ufffd", "not UTF-8"},
		{"binary", "\x89PNG\r\n\x1a\n\x00", "", "binary file"},
		{"UTF-16 without a mark", "a\x00;\x00", "", "binary file"},
	} {
		path := filepath.Join(t.TempDir(), "file.js")
		if err := os.WriteFile(path, []byte(test.bytes), 0o600); err != nil {
			t.Fatal(err)
		}
		var text, complaint string
		if file, err := Read(path); err != nil {
			complaint = err.Error()
		} else {
			text, complaint = file.Text, file.Warning
		}
		if text != test.text || !strings.Contains(complaint, test.complaint) || (complaint == "") != (test.complaint == "") {
			t.Errorf("%s: got %q, %q; want %q, %q", test.name, text, complaint, test.text, test.complaint)
		}
	}
}

func TestReadRefusesLargeFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large.js")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, MaxSize+1); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "large.js: larger than") {
		t.Errorf("got %v", err)
	}
}

func TestLines(t *testing.T) {
	const text = "a\r\n\téb😀c\rd\u2028e\nf"
	lines := NewLines(text)
	for letter, place := range map[string][2]int{"a": {1, 1}, "b": {2, 3}, "c": {2, 6}, "d": {3, 1}, "e": {4, 1}, "f": {5, 1}} {
		offset, want := strings.Index(text, letter), code.Position{Line: place[0], Column: place[1]}
		if got := lines.Position(offset); got != want {
			t.Errorf("%s is at %v, want %v", letter, got, want)
		}
		if got := lines.Offset(want); got != offset {
			t.Errorf("%v is offset %d, want %d", want, got, offset)
		}
	}
}

func TestApply(t *testing.T) {
	edited := Apply("<", "a bb c d", ">", []Edit{{Start: 2, End: 4, Text: "X"}, {Start: 5, End: 6, Text: "YYY", Located: true}})
	if edited.Text != "<a X YYY d>" {
		t.Fatalf("got %q", edited.Text)
	}
	for part, want := range map[string]int{"<": -1, "a": 0, "X": -1, "Y": 5, "d": 7, ">": -1} {
		got, located := edited.Origin(strings.Index(edited.Text, part))
		if !located {
			got = -1
		}
		if got != want {
			t.Errorf("%s came from %d, want %d", part, got, want)
		}
	}
}
