package stored

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// fit reads the next value, and returns an error at the first part of it that does not fit the type.
func (r reader) fit(t reflect.Type, what string) error {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t == reflect.TypeFor[json.RawMessage]() {
		return r.skip()
	}
	at := r.offset()
	token, err := r.Token()
	if err != nil || token == nil && !r.edited {
		return err
	}
	wanted, fits := "a whole number", false
	switch t.Kind() {
	case reflect.Struct, reflect.Map:
		if wanted = "an object"; token == json.Delim('{') {
			return r.fitMembers(t)
		}
	case reflect.Slice:
		if wanted = "a list"; token == json.Delim('[') {
			return r.fitItems(t.Elem(), "an item of "+what)
		}
		_, isText := token.(string)
		fits = isText && t.Elem().Kind() == reflect.Uint8
	case reflect.String:
		wanted = "a string"
		_, fits = token.(string)
	case reflect.Bool:
		wanted = "true or false"
		_, fits = token.(bool)
	default:
		number, _ := token.(json.Number)
		fits = json.Unmarshal([]byte(number), reflect.New(t).Interface()) == nil
	}
	if !fits {
		return r.file.ErrorAt(at, what+" should be "+wanted)
	}
	return nil
}

func (r reader) fitItems(t reflect.Type, what string) error {
	for r.More() {
		if err := r.fit(t, what); err != nil {
			return err
		}
	}
	_, err := r.Token()
	return err
}

func (r reader) fitMembers(t reflect.Type) error {
	fields, seen := fieldsOf(t), map[string]bool{}
	for r.More() {
		at := r.offset()
		token, err := r.Token()
		if err != nil {
			return err
		}
		name, _ := token.(string)
		member := fields[name]
		switch {
		case seen[name]:
			return r.file.ErrorAt(at, fmt.Sprintf("%q is given twice", name))
		case t.Kind() == reflect.Map:
			member = t.Elem()
		case member == nil:
			known := strings.Join(slices.Sorted(maps.Keys(fields)), ", ")
			return r.file.ErrorAt(at, fmt.Sprintf("unknown member %q; the members here are %s", name, known))
		}
		seen[name] = true
		if err := r.fit(member, fmt.Sprintf("%q", name)); err != nil {
			return err
		}
	}
	_, err := r.Token()
	return err
}

func fieldsOf(t reflect.Type) map[string]reflect.Type {
	fields := map[string]reflect.Type{}
	if t.Kind() == reflect.Struct {
		for _, field := range reflect.VisibleFields(t) {
			if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
				fields[name] = field.Type
			}
		}
	}
	return fields
}
