package input

import (
	"cmp"
	"encoding/json"
	"math"
	"regexp"
	"strconv"
)

// Kind says which function of the sealjs global took a value. From 0 up it is oneOf, with that many choices.
//
// Values are kept as text, so that each is of use whichever function comes to take it: a
// boolean is true if it is "1", and a choice is the first unless it is a small whole number.
type Kind int

// The other kinds.
const (
	String Kind = -1 - iota
	Number
	Boolean
)

// Fit gives the input as many values as a run has taken, each in the plain form of its kind.
func (in *Input) Fit(kinds []Kind) {
	in.Values = append(in.Values, make([]string, max(0, len(kinds)-len(in.Values)))...)[:len(kinds)]
	for i, kind := range kinds {
		switch text := in.Values[i]; {
		case kind == String:
		case kind == Number:
			in.Values[i] = plainNumber(text)
		case kind == Boolean && text == "1":
		case kind > 0 && len(text) <= 6 && consistsOf(text, ""):
			index, _ := strconv.Atoi(text)
			in.Values[i] = strconv.Itoa(index % int(kind))
		default:
			in.Values[i] = "0"
		}
	}
}

var decimal = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$`)

// plainNumber returns a number as JSON has it, or NaN, an infinity or -0.
func plainNumber(text string) string {
	if text == "" {
		return "0"
	}
	if number, _ := strconv.ParseFloat(text, 64); text == "Infinity" || text == "-Infinity" || decimal.MatchString(text) && !math.IsInf(number, 0) && (number != 0 || len(text) <= 2) {
		return text
	}
	return "NaN"
}

// ValuesAsJSON returns the values of an input that has been fitted to kinds.
func (in *Input) ValuesAsJSON(kinds []Kind) []json.RawMessage {
	var list []json.RawMessage
	for i, text := range in.Values {
		switch kind := kinds[i]; {
		case kind == Boolean:
			text = strconv.FormatBool(text == "1")
		case kind == String, text == "-0", !decimal.MatchString(text):
			text = Quote(text)
		}
		list = append(list, json.RawMessage(text))
	}
	return list
}

// Answers words the values of an input that has been fitted to kinds. choices has the literals of those of oneOf.
func (in *Input) Answers(kinds []Kind, choices []string) []string {
	var list []string
	for i, text := range in.Values {
		switch kinds[i] {
		case String:
			text = "sealjs.string() returns " + Quote(text)
		case Number:
			text = "sealjs.number() returns " + text
		case Boolean:
			text = "sealjs.boolean() returns " + strconv.FormatBool(text == "1")
		default:
			index, _ := strconv.Atoi(text)
			text = "sealjs.oneOf() returns " + cmp.Or(choices[0], "its argument "+strconv.Itoa(index+1))
			choices = choices[1:]
		}
		list = append(list, text)
	}
	return list
}

func (m *Mutator) mutateValue(text string, kind Kind) string {
	switch kind {
	case String:
		return m.mutateDocument(text)
	case Number:
		return m.mutateNumber(text)
	case Boolean:
		kind = 2
	}
	return strconv.Itoa(m.IntN(max(1, int(kind))))
}

func (m *Mutator) mutateNumber(text string) string {
	number, err := strconv.ParseFloat(text, 64)
	switch {
	case m.chance(30) && len(m.Words.Numbers) > 0:
		number, _ = strconv.ParseFloat(pick(m, m.Words.Numbers), 64)
		number += float64(m.IntN(3) - 1)
	case err != nil || math.Abs(number) > 1e15 || number != number || m.chance(50):
		return pick(m, []string{"0", "1", "1", "2", "3", "-1", "7", "10", "100", "1000", "65536", "4294967296", "0.5", "-2.5", "1e21", "-0", "NaN", "Infinity", "-Infinity"})
	default:
		number = pick(m, []float64{number + 1, number - 1, number * 2, math.Trunc(number / 2), -number, number + float64(m.IntN(64)-32)})
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}
