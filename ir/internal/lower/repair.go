package lower

import (
	"bytes"
	"reflect"
	"slices"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// The parser rejects or misreads a few valid texts. These functions change such
// a text in place, so that every position stays the same.

// maxRepairs bounds how often one text is parsed again.
const maxRepairs = 64

// importName is the callee of import() where the loader has not rewritten it. No variable can have this name.
const importName = "import"

// hiddenNames holds, by offset, the names that the parser would take for keywords.
type hiddenNames map[int]scope.Name

// hide changes the word at offset, if it is the variable of a for loop or, where that is allowed, the callee import.
func (h hiddenNames) hide(text []byte, offset int, allowImport bool) bool {
	offset = min(offset, len(text))
	tokens := scan.Scan(string(text[offset:min(offset+lookAhead, len(text))]))
	word := tokens.At(0).Text
	followsLet := bytes.HasSuffix(bytes.TrimSpace(text[:offset]), []byte("let"))
	if followsLet && slices.Contains([]string{"async", "await", "static", "yield"}, word) || allowImport && tokens.Are(0, importName, "(") {
		h[offset], text[offset] = scope.Name(word), '$'
		return true
	}
	return false
}

// lookAhead is how many bytes are scanned for the next few tokens.
const lookAhead = 1024

// restore puts the names back in a part of the tree. The parser has no visitor, so this goes by reflection.
func (h hiddenNames) restore(part reflect.Value) {
	switch part.Kind() {
	case reflect.Interface, reflect.Pointer:
		h.restore(part.Elem())
	case reflect.Slice:
		for i := range part.Len() {
			h.restore(part.Index(i))
		}
	case reflect.Struct:
		if id, ok := reflect.TypeAssert[*ast.Identifier](part.Addr()); ok && h[int(id.Idx)-1] != "" {
			id.Name = h[int(id.Idx)-1]
		}
		for i := range part.NumField() {
			if field := part.Field(i); field.CanInterface() {
				h.restore(field)
			}
		}
	default:
	}
}

// mendLineBreaks rewrites the space after two tokens. The parser misses a line break
// after async if a comment comes first, and takes one after yield* for the end of the statement.
func mendLineBreaks(text []byte) {
	if !isFollowed(text, "async", "/") && !isFollowed(text, "yield", "*", "/\r\n") {
		return
	}
	tokens := scan.Scan(string(text))
	for i, t := range tokens {
		afterAsync := tokens.Are(i-1, "async")
		if t.NewLine && (afterAsync || tokens.Are(i-2, "yield", "*")) {
			gap := text[tokens[i-1].End():t.Start]
			copy(gap, bytes.Repeat([]byte(" "), len(gap)))
			if afterAsync {
				gap[0] = '\n'
			}
		}
	}
}

// isFollowed reports whether the word is anywhere followed by one character of each set, with blanks between.
func isFollowed(text []byte, word string, sets ...string) bool {
	for {
		_, rest, found := bytes.Cut(text, []byte(word))
		if !found {
			return false
		}
		text = rest
		if !slices.ContainsFunc(sets, func(set string) bool {
			rest = bytes.TrimLeft(rest, " \t")
			first := rest[:min(1, len(rest))]
			rest = rest[len(first):]
			return !bytes.ContainsAny(first, set)
		}) {
			return true
		}
	}
}

// endWord inserts the semicolon that the parser omits after a keyword that is the
// name of a field or a variable, if that is the cause of an error at offset.
func endWord(text []byte, offset int) bool {
	before := bytes.TrimRight(text[:min(offset, len(text))], " \t\r\n")
	line := before[bytes.LastIndexByte(before, '\n')+1:]
	word := line[len(bytes.TrimRight(line, "abcdefghijklmnopqrstuvwxyz")):]
	if len(word) == 0 || bytes.Contains(line, []byte("//")) || bytes.IndexByte(text[len(before):min(offset, len(text))], '\n') < 0 {
		return false
	}
	switch string(word) {
	case "await", "let", "static":
	case "do", "else", "false", "null", "this", "true":
		return false
	default:
		if keyword, _ := token.IsKeyword(string(word)); keyword == 0 || !startsMember(line[:len(line)-len(word)]) {
			return false
		}
	}
	text[len(before)] = ';'
	return true
}

// startsMember reports whether a line that begins so may go on with the key of a class member.
func startsMember(start []byte) bool {
	start = bytes.TrimSpace(bytes.TrimSuffix(bytes.TrimSpace(start), []byte("static")))
	return len(start) == 0 || start[len(start)-1] == '{' || start[len(start)-1] == ';'
}

// endAccessorLikeFields ends a field #get or #set that stands at the end of a
// line, which the parser would take for the start of an accessor.
func endAccessorLikeFields(text []byte) {
	for at := 0; ; {
		found := bytes.IndexByte(text[at:], '#')
		if found < 0 {
			return
		}
		at += found + 1
		rest := text[at:]
		if len(rest) < 4 || string(rest[:3]) != "get" && string(rest[:3]) != "set" || rest[3] != '\n' && rest[3] != '\r' {
			continue
		}
		if startsMember(text[bytes.LastIndexByte(text[:at], '\n')+1 : at-1]) {
			rest[3] = ';'
		}
	}
}
