package transform

import (
	"encoding/json"
	"sort"
	"strings"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
)

// A segment says that the output from one offset on came from another in the source.
type segment struct{ output, origin int }

// Origin maps an offset in Text to one in the source. It reports false for the
// helpers that come before the file's own code.
func (r *Result) Origin(offset int) (int, bool) {
	after := sort.Search(len(r.segments), func(i int) bool { return r.segments[i].output > offset })
	if after == 0 {
		return 0, false
	}
	at := r.segments[after-1]
	if offset == at.output {
		return firstModifier(r.file.Text, at.origin), true
	}
	if offset < len(r.Text) && strings.HasPrefix(r.file.Text[at.origin:], r.Text[at.output:offset+1]) {
		return at.origin + offset - at.output, true
	}
	return at.origin, true
}

// firstModifier steps back over the modifiers of a class member that only TypeScript has.
func firstModifier(text string, offset int) int {
	for _, modifier := range [...]string{"override ", "public ", "protected ", "private "} {
		if strings.HasSuffix(text[:offset], modifier) {
			offset -= len(modifier)
		}
	}
	return offset
}

// The fields of a mapping. Each is written as the difference from the one before.
const (
	outputColumn = iota
	_
	sourceLine
	sourceColumn
	nameIndex
	fieldCount
)

func (r *Result) readMap(data []byte, tokens scan.Tokens) error {
	var sourceMap struct {
		Mappings string
		Names    []string
	}
	if err := json.Unmarshal(data, &sourceMap); err != nil {
		return err
	}
	r.renamed = map[string]string{}
	outputLines := source.NewLines(r.Text)
	var fields [fieldCount]int
	for line, mappings := range strings.Split(sourceMap.Mappings, ";") {
		fields[outputColumn] = 0
		for mapping := range strings.SplitSeq(mappings, ",") {
			count := advance(&fields, mapping)
			if count <= sourceColumn {
				continue
			}
			output := outputLines.Offset(code.Position{Line: line + 1, Column: fields[outputColumn] + 1})
			origin := r.file.Lines.Offset(code.Position{Line: fields[sourceLine] + 1, Column: fields[sourceColumn] + 1})
			r.segments = append(r.segments, segment{output, origin})
			if count > nameIndex {
				word := scan.Scan(r.Text[output:min(output+len(sourceMap.Names[fields[nameIndex]])+16, len(r.Text))]).At(0)
				r.renamed[word.Text] = sourceMap.Names[fields[nameIndex]]
			}
		}
	}
	for _, token := range tokens {
		if token.Kind == scan.Word {
			delete(r.renamed, token.Text)
		}
	}
	return nil
}

// advance adds the base-64 numbers of one mapping to fields, and returns how many it had.
func advance(fields *[fieldCount]int, mapping string) (count int) {
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	number, shift := 0, 0
	for i := 0; i < len(mapping) && count < fieldCount; i++ {
		digit := strings.IndexByte(digits, mapping[i])
		number |= digit & 31 << shift
		if shift += 5; digit&32 == 0 {
			sign := 1 - 2*(number&1)
			fields[count] += sign * (number >> 1)
			count, number, shift = count+1, 0, 0
		}
	}
	return count
}
