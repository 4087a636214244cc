package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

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
	plain := 0
	for plain < len(data) && data[plain] < del {
		plain++
	}
	if plain == len(data) {
		return e.w.Write(data)
	}
	out := bytes.NewBuffer(bytes.Clone(data[:plain]))
	for _, r := range string(data[plain:]) {
		if r >= del && isHidden(r) {
			fmt.Fprintf(out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	_, err := out.WriteTo(e.w)
	return len(data), err
}
