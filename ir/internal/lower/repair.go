package lower

import (
	"bytes"

	"github.com/dop251/goja/token"
)

// The parser rejects or misreads a few valid texts. These functions change such
// a text in place, so that every position stays the same.

// maxRepairs bounds how often one text is parsed again.
const maxRepairs = 64

// The loader rewrites import() in files. In dynamic code the keyword becomes this name.
const importName = "$mport"

func hideImport(text []byte, offset int) bool {
	rest, found := bytes.CutPrefix(text[min(offset, len(text)):], []byte("import"))
	if !found || !bytes.HasPrefix(bytes.TrimSpace(rest), []byte("(")) {
		return false
	}
	copy(text[offset:], importName)
	return true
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
