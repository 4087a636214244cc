// Package hide puts the names of environment variables in place of their values,
// so that a report can be shared: "Bearer ghp_x81Kq0" becomes "Bearer <$TOKEN>".
//
// It looks for each value, and for pieces of it, in any case, and quoted or encoded as
// programs commonly do. Text that the program spells out itself stays, since
// "node_modules" is no secret for being in PATH.
package hide

import (
	"encoding/base64"
	"encoding/hex"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// The lengths, in bytes, of the shortest pieces of a value that are hidden.
const (
	pieceOfData  = 6
	pieceOfProse = 16
	// A shorter value would be met by chance, and counts only where it is all of a quotation.
	shortestBare = 3
)

// Hider hides one set of variables. It is for one goroutine.
type Hider struct {
	variables     map[string]string
	sources, rest []string

	// The rest is filled on first use.
	pieces  map[string][]spelling // by their first pieceOfData bytes
	short   []spelling
	written map[string]bool
}

// spelling is a value in one encoding and in lower case, from some byte on.
type spelling struct {
	name, text string
	whole      bool // it is all of the value
}

// New returns a hider of the variables. sources are the texts of the user's files, and
// rest those of any other code whose strings may be shown.
func New(variables map[string]string, sources, rest []string) *Hider {
	return &Hider{variables: variables, sources: sources, rest: rest}
}

// Data hides the variables in text that the analysed program has made, or that describes such values.
func (h *Hider) Data(text string) string { return h.hide(text, pieceOfData) }

// Prose hides them in a sentence of ours, in which the program's text mostly stands in single quotes.
func (h *Hider) Prose(text string) string {
	first, last := strings.Index(text, "'"), strings.LastIndex(text, "'")
	if first == last {
		return h.hide(text, pieceOfProse)
	}
	return h.hide(text[:first], pieceOfProse) + h.Data(text[first:last+1]) + h.hide(text[last+1:], pieceOfProse)
}

func (h *Hider) hide(text string, least int) string {
	if text == "" {
		return ""
	}
	if h.pieces == nil {
		h.index()
	}
	var out strings.Builder
	lower, copied := lowerCase(text), 0
	for at := 0; at < len(text); {
		found, length := h.longestAt(lower, at, least)
		switch {
		case length == 0:
			at++
		case h.isWritten(text[at:at+length]) && (!found.whole || !h.isNamed(found.name)):
			at += max(1, length-pieceOfData+1)
		default:
			out.WriteString(text[copied:at] + found.label())
			at += length
			copied = at
		}
	}
	return out.String() + text[copied:]
}

func (s spelling) label() string {
	if s.whole {
		return "<$" + s.name + ">"
	}
	return "<part of $" + s.name + ">"
}

// longestAt returns the value or the piece that starts at an offset, if one does that counts.
func (h *Hider) longestAt(text string, at, least int) (best spelling, length int) {
	consider := func(s spelling) {
		n := 0
		for n < len(s.text) && at+n < len(text) && s.text[n] == text[at+n] {
			n++
		}
		s.whole = s.whole && n == len(s.text)
		counts := n >= least && (!s.whole || !isDescription(s.text)) || s.whole && standsAlone(text, at, at+n, least == pieceOfData)
		if counts && (n > length || n == length && s.whole && (!best.whole || h.isNamed(s.name) && !h.isNamed(best.name))) {
			best, length = s, n
		}
	}
	for _, s := range h.pieces[text[at:min(len(text), at+pieceOfData)]] {
		consider(s)
	}
	for _, s := range h.short {
		consider(s)
	}
	return best, length
}

// standsAlone reports whether a short value that was found in text is there by more than chance.
func standsAlone(text string, start, end int, isData bool) bool {
	before, after, value := byte(' '), byte(' '), text[start:end]
	if start > 0 {
		before = text[start-1]
	}
	if end < len(text) {
		after = text[end]
	}
	isLetter := func(c byte) bool { return 'a' <= c && c <= 'z' }
	isDigit := func(c byte) bool { return '0' <= c && c <= '9' }
	runsOn := func(a, b byte) bool { return isLetter(a) && isLetter(b) || isDigit(a) && isDigit(b) }
	switch {
	case before == after && (before == '"' || before == '\''):
		return true
	case len(value) < shortestBare || isDescription(value):
		return false
	case !isData:
		return len(value) >= pieceOfData && strings.Trim(value, "abcdefghijklmnopqrstuvwxyz ") != ""
	}
	return !runsOn(before, value[0]) && !runsOn(value[len(value)-1], after)
}

// isDescription reports whether reports use a word to say what a value can be.
func isDescription(word string) bool {
	return len(word) <= len("undefined") && slices.Contains([]string{
		"true", "false", "null", "undefined", "boolean", "number", "string", "object", "function", "array", "unknown", "never", "error",
	}, word)
}

func (h *Hider) isWritten(text string) bool {
	written, known := h.written[text]
	if !known {
		has := func(code string) bool { return strings.Contains(code, text) }
		written = slices.ContainsFunc(h.sources, has) || slices.ContainsFunc(h.rest, has)
		h.written[text] = written
	}
	return written
}

// isNamed reports whether the user's code seems to read a variable. Its value is then hidden even if the code spells that out.
func (h *Hider) isNamed(name string) bool {
	key := "\x00" + name // no value holds that byte
	named, known := h.written[key]
	if !known {
		named = slices.ContainsFunc(h.sources, func(code string) bool { return strings.Contains(code, name) })
		h.written[key] = named
	}
	return named
}

func (h *Hider) index() {
	h.pieces, h.written = map[string][]spelling{}, map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(h.variables)) {
		value := h.variables[name]
		plain := spellings(value)
		for i, text := range append(plain, encodings(value)...) {
			whole := i < len(plain)
			if text = lowerCase(text); whole && text != "" && len(text) < pieceOfData {
				h.short = append(h.short, spelling{name, text, true})
			}
			for at := 0; at+pieceOfData <= len(text); at++ {
				// A value that repeats itself needs no more places to start from.
				const mostStarts = 16
				if key := text[at : at+pieceOfData]; at == 0 || len(h.pieces[key]) < mostStarts {
					h.pieces[key] = append(h.pieces[key], spelling{name, text[at:], whole && at == 0})
				}
			}
		}
	}
}

// spellings returns a value as it is, and escaped.
func spellings(value string) []string {
	quote := func(text string) string { return strings.TrimSuffix(strconv.Quote(text)[1:], `"`) }
	all := []string{value, quote(value), quote(quote(value)), strings.ReplaceAll(url.QueryEscape(value), "+", "%20")}
	slices.Sort(all)
	return slices.Compact(all)
}

// encodings returns a value in hexadecimal, and in base64 wherever in a longer text it may start.
func encodings(value string) []string {
	if len(value) < pieceOfData {
		return nil
	}
	all := []string{hex.EncodeToString([]byte(value))}
	for skipped := range 3 {
		rest := []byte(value[skipped:])
		all = append(all, base64.RawStdEncoding.EncodeToString(rest), base64.RawURLEncoding.EncodeToString(rest))
	}
	return slices.Compact(all)
}

// lowerCase, unlike strings.ToLower, keeps every offset.
func lowerCase(text string) string {
	lower := []byte(text)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] = c + 'a' - 'A'
		}
	}
	return string(lower)
}
