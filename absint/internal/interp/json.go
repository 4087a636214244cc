package interp

import (
	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/heap"
	"github.com/sealjs/sealjs/internal/jsondata"
	"github.com/sealjs/sealjs/internal/policy"
	"github.com/sealjs/sealjs/internal/value"
)

// parseJSON is the intrinsic $parseJSON.
func (m *Machine) parseJSON(f *Frame, texts value.Value) value.Value {
	realm := jsondata.Realm{
		Domain: m.D, ObjectPrototype: m.Constants[code.ObjectPrototype], ArrayPrototype: m.Constants[code.ArrayPrototype],
	}
	var results value.Union
	if !m.combinations([]value.Value{m.D.Only(texts, value.KindString)}, policy.MostHostCalls, func(text []value.Value) bool {
		realm.Add = func(o *heap.Object, part uint64) value.Value {
			m.Objects.Steps++
			m.Parsed += int64(len(o.Elems) + len(o.Props))
			// Files are finitely many, and each keeps its objects apart from those of the others.
			if m.D.IsLiteral(text[0]) {
				part = value.Mix(part, uint64(text[0]))
			} else {
				part = uint64(o.Class)
			}
			return m.allocate(f, f.Heap, o, 0, part)
		}
		if text[0] != value.Bottom {
			m.D.Add(&results, jsondata.Parse(realm, text[0]))
		}
		return true
	}) {
		m.Solver.NeedKnown(f, "the JSON to load here is not known")
	}
	return m.D.Joined(&results)
}
