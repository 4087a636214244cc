package instrument

import "github.com/sealjs/sealjs/internal/scan"

// Read is a property that is read from a variable or from another property: query and page in request.query.page.
type Read struct{ Holder, Name string }

func (w *walker) read(holder, name int) {
	if t := w.tokens; t.At(holder).Kind == scan.Word {
		last := &w.Counters[len(w.Counters)-1]
		last.Reads = append(last.Reads, Read{t[holder].Text, t[name].Text})
	}
}

// member notes the property at i, unless it is called.
func (w *walker) member(i int) {
	if !w.tokens.Are(i+1, "(") {
		w.Names = append(w.Names, w.tokens[i].Text)
		w.read(i-2, i)
	}
}

// pattern notes the keys of the braces that open at i, if a value is destructured with them.
func (w *walker) pattern(i int) {
	t := w.tokens
	end := int(t[i].Match)
	if end <= i || !t.Are(end+1, "=") {
		return
	}
	holder := w.operandEnd(end + 2)
	for key := i + 1; key < end; key++ {
		if t[key].Kind == scan.Word && t[key].Depth == t[i+1].Depth && (key == i+1 || t.Are(key-1, ",")) {
			w.Names = append(w.Names, t[key].Text)
			w.read(holder, key)
		}
	}
}
