// Package stored reads the JSON files that sealjs defines: its configuration, baselines and
// shards. Each has a version, and a bad one is refused with the place and the cause.
package stored

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/sealjs/sealjs/internal/resolve"
	"github.com/sealjs/sealjs/internal/source"
)

// Format describes one kind of file.
type Format struct {
	Name    string // the value of the member "format", if it has one
	Noun    string // for messages, as in "a baseline"
	Version int
	// Edited is set if people write such files, so that comments and trailing commas are allowed.
	Edited  bool
	MaxSize int64
}

// Document is a file that has been read.
type Document struct {
	file *source.File
	text string // valid JSON, with the offsets of the file's text
	// edited is set for a file that people write, in which null is a slip.
	edited bool
}

// Read fills into, which points to a struct, from the file at path.
func (f Format) Read(path string, into any) (*Document, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, source.FileError(path, err)
	case !info.Mode().IsRegular():
		return nil, &source.Error{File: path, Cause: "not a regular file"}
	case info.Size() > f.MaxSize:
		return nil, &source.Error{File: path, Cause: fmt.Sprintf("larger than the limit of %d MiB for %s", f.MaxSize>>20, f.Noun)}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, source.FileError(path, err)
	}
	return f.Parse(path, data, into)
}

// Parse is Read for the bytes of a file.
func (f Format) Parse(path string, data []byte, into any) (*Document, error) {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, source.FileError(path, err)
	}
	d := &Document{file: source.New(path, string(data)), edited: f.Edited}
	d.text = d.file.Text
	if err := d.checkText(f); err != nil {
		return nil, err
	}
	if f.Edited {
		d.text = resolve.BlankComments(d.text)
	}
	if err := resolve.CheckJSON(d.file, d.text); err != nil {
		return nil, err
	}
	if err := d.checkHead(f); err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(strings.NewReader(d.text))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(into)
	// The decoder names no place, and lets repeated and miscapitalised members pass.
	if err != nil || f.Edited {
		if misfit := d.reader().fit(reflect.TypeOf(into), "the file"); misfit != nil {
			return nil, misfit
		}
	}
	if err != nil {
		return nil, source.FileError(path, err)
	}
	return d, nil
}

func (d *Document) checkText(f Format) error {
	if strings.TrimSpace(d.text) == "" {
		return d.file.ErrorAt(0, "the file is empty, and should be "+f.Noun)
	}
	if strings.Contains(d.text[:min(len(d.text), 2)], "\x00") {
		return d.file.ErrorAt(0, "binary file, or UTF-16 without a byte-order mark")
	}
	if valid := strings.ToValidUTF8(d.text, ""); valid != d.text {
		at := 0
		for at < len(valid) && valid[at] == d.text[at] {
			at++
		}
		return d.file.ErrorAt(at, "the text is not UTF-8")
	}
	return nil
}

// checkHead comes before the other checks, since a later version may have any shape.
func (d *Document) checkHead(f Format) error {
	var head struct{ Format, Version json.RawMessage }
	if json.Unmarshal([]byte(d.text), &head) != nil || !strings.HasPrefix(strings.TrimSpace(d.text), "{") {
		return d.ErrorAt("this is not " + f.Noun + ", which is an object")
	}
	switch {
	case f.Name != "" && string(head.Format) != strconv.Quote(f.Name):
		return d.ErrorAt(fmt.Sprintf(`this is not %s, which has "format": %q`, f.Noun, f.Name), "format")
	case head.Version == nil && f.Name != "":
		return d.ErrorAt(`"version" is missing`)
	case head.Version != nil && string(head.Version) != strconv.Itoa(f.Version):
		return d.ErrorAt(fmt.Sprintf("the version is %.20s, and this sealjs reads version %d", head.Version, f.Version), "version")
	}
	return nil
}

// ErrorAt returns an error at the value to which the names of members and the indexes
// of items lead, or at the last one on the way that exists.
func (d *Document) ErrorAt(cause string, path ...string) error {
	r := d.reader()
	at := r.offset()
	for _, step := range path {
		if !r.enter(step) {
			break
		}
		at = r.offset()
	}
	return d.file.ErrorAt(at, cause)
}

// reader walks the tokens of a document.
type reader struct {
	*Document
	*json.Decoder
}

func (d *Document) reader() reader {
	decoder := json.NewDecoder(strings.NewReader(d.text))
	decoder.UseNumber()
	return reader{d, decoder}
}

// offset returns where the next token starts.
func (r reader) offset() int {
	return len(r.text) - len(strings.TrimLeft(r.text[r.InputOffset():], " \t\r\n,:"))
}

// enter moves to a member or an item of the next value.
func (r reader) enter(step string) bool {
	opening, _ := r.Token()
	if _, nests := opening.(json.Delim); !nests {
		return false
	}
	for index := 0; r.More(); index++ {
		var name json.Token = strconv.Itoa(index)
		if opening == json.Delim('{') {
			name, _ = r.Token()
		}
		if name == step {
			return true
		}
		if r.skip() != nil {
			break
		}
	}
	return false
}

func (r reader) skip() error { return r.Decode(new(json.RawMessage)) }
