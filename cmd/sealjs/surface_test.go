package main

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/format"
)

var update = flag.Bool("update", false, "rewrite testdata/surface.txt")

// TestSurface pins what users and their scripts can rely on. A line may be added, and never taken away.
func TestSurface(t *testing.T) {
	const path = "testdata/surface.txt"
	now := slices.Concat(commandSurface(rootCommand()), globalSurface(t), jsonSurface("", reflect.TypeFor[sealjs.Report]()), goSurface(t))
	now = append(now, fmt.Sprintf("exit clean=%d findings=%d bad-input=%d incomplete=%d", statusClean, statusFindings, statusBadInput, statusIncomplete))
	now = append(now, jsonSurface("check", format.ProjectJSONType())...)
	slices.Sort(now)
	if *update {
		if err := os.WriteFile(path, []byte(strings.Join(now, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	released := strings.Split(strings.TrimSpace(string(text)), "\n")
	for _, line := range released {
		if !slices.Contains(now, line) {
			t.Errorf("this is released, and must stay: %s", line)
		}
	}
	for _, line := range now {
		if !slices.Contains(released, line) {
			t.Errorf("this is new; to keep it for good, run the test with -update: %s", line)
		}
	}
}

func commandSurface(cmd *cobra.Command) []string {
	prefix := "command " + cmd.CommandPath()
	lines := []string{prefix}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		lines = append(lines, prefix+" --"+f.Name)
		if f.Shorthand != "" {
			lines = append(lines, fmt.Sprintf("%s -%s for --%s", prefix, f.Shorthand, f.Name))
		}
		if choice, ok := f.Value.(interface{ words() []string }); ok {
			for _, word := range choice.words() {
				line := fmt.Sprintf("%s --%s=%s", prefix, f.Name, word)
				if word == f.DefValue {
					line += " by default"
				}
				lines = append(lines, line)
			}
		}
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, commandSurface(sub)...)
	}
	return lines
}

// globalSurface also checks that sealjs.d.ts declares each member.
func globalSurface(t *testing.T) (lines []string) {
	report, err := sealjs.Analyze(t.Context(), sealjs.Options{Entries: []string{"testdata/members.js"}})
	if err != nil {
		t.Fatal(err)
	}
	declarations, err := os.ReadFile("../../sealjs.d.ts")
	if err != nil {
		t.Fatal(err)
	}
	for name := range strings.SplitSeq(report.Values[0].Value, " | ") {
		name = strings.Trim(name, `"'`)
		if !strings.Contains(string(declarations), "\n  "+name) {
			t.Errorf("sealjs.d.ts lacks %s", name)
		}
		lines = append(lines, "global sealjs."+name)
	}
	return lines
}

func jsonSurface(path string, of reflect.Type) (lines []string) {
	switch of.Kind() {
	case reflect.Pointer:
		return jsonSurface(path, of.Elem())
	case reflect.Slice:
		return jsonSurface(path+"[]", of.Elem())
	case reflect.Struct:
		for field := range of.Fields() {
			if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); field.Anonymous {
				lines = append(lines, jsonSurface(path, field.Type)...)
			} else if name != "-" {
				lines = append(lines, jsonSurface(path+"."+name, field.Type)...)
			}
		}
		return lines
	}
	return []string{fmt.Sprintf("json %s %s", path, of.Kind())}
}

// goSurface reads the compiler's account of each package that another module can import.
func goSurface(t *testing.T) (lines []string) {
	const importable = `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}} {{.Export}}{{end}}`
	list, err := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", importable, "../../...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(list)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		if path == "" || strings.Contains(path, "/internal/") {
			continue
		}
		open := func(string) (io.ReadCloser, error) { return os.Open(file) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			lines = append(lines, objectSurface("go "+pkg.Name(), pkg.Scope().Lookup(name))...)
		}
	}
	return lines
}

func objectSurface(prefix string, object types.Object) []string {
	if !object.Exported() {
		return nil
	}
	prefix += "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s %s = %s", prefix, typeText(object.Type()), object.Val().ExactString())}
	case *types.TypeName:
		var lines []string
		if structure, ok := object.Type().Underlying().(*types.Struct); ok {
			lines = []string{prefix + " struct"}
			for field := range structure.Fields() {
				lines = append(lines, objectSurface(prefix, field)...)
			}
		} else {
			lines = []string{prefix + " " + typeText(object.Type().Underlying())}
		}
		for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
			lines = append(lines, objectSurface(prefix, method.Obj())...)
		}
		return lines
	}
	return []string{prefix + " " + typeText(object.Type())}
}

// typeText leaves out the names of parameters, which may change.
func typeText(of types.Type) string {
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var list []*types.Var
		for v := range tuple.Variables() {
			list = append(list, types.NewParam(token.NoPos, nil, "", v.Type()))
		}
		return types.NewTuple(list...)
	}
	if f, ok := of.(*types.Signature); ok {
		of = types.NewSignatureType(nil, nil, nil, unnamed(f.Params()), unnamed(f.Results()), f.Variadic())
	}
	return types.TypeString(of, (*types.Package).Name)
}
