package format

import (
	"encoding/json"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/sealjs/sealjs"
)

func writeJSON(w io.Writer, reports []*sealjs.Report, options Options) error {
	if options.Project != nil {
		return writeProjectJSON(w, options.Project)
	}
	for _, report := range reports {
		if err := encodeJSON(w, report, ""); err != nil {
			return err
		}
	}
	return nil
}

// encodeJSON writes value and a newline, with no raw character that a terminal would obey.
func encodeJSON(w io.Writer, value any, indent string) error {
	encoder := json.NewEncoder(hiddenEscaper{w})
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	return encoder.Encode(value)
}

// hiddenEscaper escapes the hidden characters that encoding/json leaves alone.
// It is given whole values, so no character is split between two writes.
type hiddenEscaper struct{ w io.Writer }

func (e hiddenEscaper) Write(data []byte) (int, error) {
	const del = 0x7f
	written := 0
	for at := 0; at < len(data); at++ {
		if data[at] < del {
			continue
		}
		r, size := utf8.DecodeRune(data[at:])
		if isHidden(r) {
			if _, err := e.w.Write(data[written:at]); err != nil {
				return written, err
			}
			if _, err := fmt.Fprintf(e.w, `\u%04x`, r); err != nil {
				return at, err
			}
			written = at + size
		}
		at += size - 1
	}
	n, err := e.w.Write(data[written:])
	return written + n, err
}
