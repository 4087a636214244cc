package fuzz

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sealjs/sealjs/v8bridge"
)

// An observation is a value that a probe got.
type observation struct {
	condition string // on v, and false for the value
	// Values of one sort are ordered by rank: numbers by size, strings by length.
	sort string
	rank float64
}

func observationOf(typeName string, value v8bridge.Value) observation {
	o := observation{condition: differsFrom(typeName, value)}
	switch n := value.Float(); {
	case typeName == "string" && strings.HasPrefix(value.Text(), "v") && len(value.Text()) <= len("v999"):
		o.sort = o.condition // each of the unique literals stands for a flow
	case typeName == "string":
		o.sort, o.rank = typeName, float64(len(value.Units()))
	case typeName == "bigint":
		o.sort, o.rank = typeName, float64(len(value.Text()))
	case typeName != "number" || n == 0 || math.IsNaN(n):
		o.sort = o.condition
	case n == math.Trunc(n):
		o.sort, o.rank = "integer", n
	default:
		o.sort, o.rank = "fraction", n
	}
	return o
}

// keepExtremes adds an observation, and keeps three of each sort: the least, the greatest
// and one more. A report that misses any value mostly misses one of those.
func keepExtremes(kept []observation, next observation) []observation {
	if slices.Contains(kept, next) {
		return kept
	}
	var alike []*observation
	for i := range kept {
		if kept[i].sort == next.sort {
			alike = append(alike, &kept[i])
		}
	}
	if len(alike) < 3 {
		return append(kept, next)
	}
	slices.SortStableFunc(alike, func(a, b *observation) int { return cmp.Compare(a.rank, b.rank) })
	*alike[1] = next
	return kept
}

// differsFrom returns a condition on v that is false for the value, which has the given typeof.
func differsFrom(typeName string, value v8bridge.Value) string {
	const longestString = 200
	switch n := value.Float(); {
	case value.Kind() == v8bridge.KindNull:
		return "v !== null"
	case typeName == "boolean":
		return "v !== " + strconv.FormatBool(value.Bool())
	case typeName == "bigint":
		return "v !== " + value.Text() + "n"
	case typeName == "number" && math.IsNaN(n):
		return "v === v"
	case typeName == "number" && n == 0:
		return "!Object.is(v, " + strconv.FormatFloat(n, 'g', -1, 64) + ")"
	case typeName == "number":
		return "v !== " + strings.Replace(strconv.FormatFloat(n, 'g', -1, 64), "Inf", "Infinity", 1)
	case typeName == "string" && len(value.Units()) <= longestString:
		return "v !== " + quote(value.Units())
	}
	return "typeof v !== '" + typeName + "'"
}

func quote(units []uint16) string {
	var quoted strings.Builder
	for _, unit := range units {
		if unit < ' ' || unit > '~' || unit == '\'' || unit == '\\' {
			fmt.Fprintf(&quoted, `\u%04x`, unit)
		} else {
			quoted.WriteByte(byte(unit))
		}
	}
	return "'" + quoted.String() + "'"
}
