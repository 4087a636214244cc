package sealjs

import (
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"strings"

	"github.com/sealjs/sealjs/internal/hide"
	"github.com/sealjs/sealjs/ir"
)

// hideVariables takes the values of this process's environment variables out of what
// Analyze returns. Those that Options.Variables fixes are the caller's own choice, and stay.
func (a *analysis) hideVariables(r *Report, err error) (*Report, error) {
	if !a.options.CurrentProcess {
		return r, err
	}
	variables := map[string]string{}
	for _, pair := range os.Environ() {
		name, value, _ := strings.Cut(pair, "=")
		if fixed, ok := a.options.Variables[name]; !ok || fixed != value {
			variables[name] = value
		}
	}
	var sources, library []string
	for _, unit := range a.program.Units {
		if unit.Source != nil {
			sources = append(sources, unit.Source.Text)
		} else if unit.Library {
			library = append(library, unit.Text)
		}
	}
	h := hide.New(variables, sources, library)
	hideIn(reflect.ValueOf(r), h, h.Prose)
	if bad, ok := errors.AsType[*ir.InputError](err); ok {
		bad.Cause = h.Prose(bad.Cause)
	} else if internal, ok := errors.AsType[*InternalError](err); ok {
		internal.Cause = h.Data(internal.Cause)
	} else if err != nil && h.Prose(err.Error()) != err.Error() {
		err = errors.New(h.Prose(err.Error()))
	}
	return r, err
}

// hideIn goes through every field that is not known to be safe, so that a new one cannot leak.
func hideIn(v reflect.Value, h *hide.Hider, hideText func(string) string) {
	switch v.Kind() {
	case reflect.Pointer:
		hideIn(v.Elem(), h, hideText)
	case reflect.String:
		if v.Type() == reflect.TypeFor[string]() {
			v.SetString(hideText(v.String()))
		}
	case reflect.Slice:
		if raw, ok := v.Interface().(json.RawMessage); ok {
			v.SetBytes(hideInJSON(raw, hideText))
			return
		}
		for i := range v.Len() {
			hideIn(v.Index(i), h, hideText)
		}
	case reflect.Interface:
		if text, ok := v.Interface().(string); ok {
			v.Set(reflect.ValueOf(hideText(text)))
		}
	case reflect.Map:
		if old, ok := v.Interface().(map[string]string); ok && len(old) > 0 {
			hidden := map[string]string{}
			for key, text := range old {
				hidden[hideText(key)] = hideText(text)
			}
			v.Set(reflect.ValueOf(hidden))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			switch v.Type().Field(i).Name {
			case "Entries", "File", "Dependency", "Looked", "Warnings", "Sources", "Functions", "Calls", "Builtins":
				// The paths and the text of the user's files.
			case "Value", "Name", "Witness":
				hideIn(v.Field(i), h, h.Data)
			default:
				hideIn(v.Field(i), h, hideText)
			}
		}
	}
}

// hideInJSON leaves a value that has nothing to hide as it is, since decoding loses lone surrogates.
func hideInJSON(raw json.RawMessage, hideText func(string) string) json.RawMessage {
	text := string(raw)
	_ = json.Unmarshal(raw, &text) // what is not a string stands for itself
	if hidden := hideText(text); hidden != text {
		raw, _ = json.Marshal(hidden) // no string is refused
	}
	return raw
}
