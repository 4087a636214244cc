// Package source reads the user's files and maps offsets to places in them.
package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"github.com/sealjs/sealjs/internal/code"
)

// MaxSize is the size of the largest file that is read.
const MaxSize = 64 << 20

// Error is input that cannot be analysed.
type Error struct {
	File         string
	Line, Column int // both 0 if the file as a whole is at fault
	Cause        string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.File, e.Cause)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Cause)
}

// File is a decoded file.
type File struct {
	code.Source
	Lines *Lines
	// Warning is set if the file could be read only with a loss.
	Warning string
}

// New returns a file that has the given text.
func New(path, text string) *File {
	return &File{Source: code.Source{Path: path, Text: text}, Lines: NewLines(text)}
}

// ErrorAt returns an error at a byte offset of the file's text.
func (f *File) ErrorAt(offset int, cause string) *Error {
	at := f.Lines.Position(offset)
	return &Error{File: f.Path, Line: at.Line, Column: at.Column, Cause: cause}
}

// Read reads a text file in UTF-8 or, if it has a byte-order mark, UTF-16.
func Read(path string) (*File, error) {
	data, err := readBytes(path)
	if err != nil {
		return nil, FileError(path, err)
	}
	text, lossy := decode(data)
	if isBinary(text, lossy) {
		return nil, &Error{File: path, Cause: "binary file, or UTF-16 without a byte-order mark"}
	}
	file := New(path, text)
	if lossy {
		file.Warning = file.ErrorAt(strings.IndexRune(text, utf8.RuneError), "bytes that are not UTF-8 are read as U+FFFD").Error()
	}
	return file, nil
}

// FileError words a failure of the file system without repeating the path.
func FileError(path string, err error) *Error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return &Error{File: path, Cause: err.Error()}
}

func readBytes(path string) ([]byte, error) {
	// Opening a pipe would block, and a device may never end.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("not a regular file")
	case info.Size() > MaxSize:
		return nil, fmt.Errorf("larger than the limit of %d MiB", MaxSize>>20)
	}
	return os.ReadFile(path)
}

func decode(data []byte) (text string, lossy bool) {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return decodeUTF16(data[2:], binary.LittleEndian), false
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return decodeUTF16(data[2:], binary.BigEndian), false
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if utf8.Valid(data) {
		// Nothing else holds the bytes, and they may be many.
		return unsafe.String(unsafe.SliceData(data), len(data)), false
	}
	return replaceInvalid(data), true
}

func decodeUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}

// replaceInvalid decodes as Node does: the bytes of a sequence that is cut short
// become one U+FFFD together, where Go would give one for each.
func replaceInvalid(data []byte) string {
	var text strings.Builder
	for len(data) > 0 {
		char, size := utf8.DecodeRune(data)
		if char == utf8.RuneError && size == 1 {
			for size < len(data) && !utf8.FullRune(data[:size+1]) {
				size++
			}
		}
		text.WriteRune(char)
		data = data[size:]
	}
	return text.String()
}

// isBinary allows a few NUL characters, which a string literal may hold.
func isBinary(text string, lossy bool) bool {
	head := text[:min(len(text), 4096)]
	zeros := strings.Count(head, "\x00")
	return zeros > 0 && (lossy || zeros*8 > len(head))
}
