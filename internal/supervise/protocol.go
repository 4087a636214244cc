package supervise

import (
	"cmp"
	"context"
	"errors"
	"reflect"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/nodeversion"
	"github.com/sealjs/sealjs/ir"
)

// order is a message to a worker: a program to analyse, or else the reason to stop that.
// Both ends are the same executable, so the messages need no version.
type order struct {
	Program *sealjs.Options
	Dir     string
	Stop    string
}

// news is a message from a worker: a file that it opens, the progress of its search, or else the end of a program.
type news struct {
	Opened    string
	Searching *search

	Report   *sealjs.Report
	Input    *ir.InputError
	Internal *sealjs.InternalError
	Error    string // of any other kind
}

type search struct{ Percent, Witnesses int }

func newsOf(report *sealjs.Report, err error) news {
	n := news{Report: report}
	if err != nil {
		n.Input, _ = errors.AsType[*ir.InputError](err)
		n.Internal, _ = errors.AsType[*sealjs.InternalError](err)
		n.Error = err.Error()
	}
	return n
}

func (n *news) outcome() Outcome {
	o := Outcome{Report: n.Report}
	fillLists(reflect.ValueOf(o.Report))
	switch {
	case n.Input != nil:
		o.Err = n.Input
	case n.Internal != nil:
		o.Err = n.Internal
	case n.Error != "":
		o.Err = errors.New(n.Error)
	}
	return o
}

// incomplete is the outcome of a program whose worker gave no report.
func incomplete(program sealjs.Options, cause error) Outcome {
	report := &sealjs.Report{Version: 1, Entries: program.Entries, Status: sealjs.Incomplete, Reason: cause.Error(), MayThrow: true}
	if report.Node = cmp.Or(program.Node, nodeversion.Oldest); program.Node == sealjs.NodeInUse {
		ctx, cancel := context.WithTimeout(context.Background(), grace/4)
		defer cancel()
		report.Node = nodeversion.InUse(ctx, program.Entries[0]).Major
	}
	fillLists(reflect.ValueOf(report))
	return Outcome{Report: report, Err: cause}
}

// fillLists makes every nil slice empty. A report's arrays are never null, and gob drops the empty ones.
func fillLists(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		fillLists(v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				fillLists(field)
			}
		}
	case reflect.Slice:
		if v.IsNil() {
			v.Set(reflect.MakeSlice(v.Type(), 0, 0))
		} else if kind := v.Type().Elem().Kind(); kind == reflect.Struct || kind == reflect.Pointer {
			for i := range v.Len() {
				fillLists(v.Index(i))
			}
		}
	}
}
