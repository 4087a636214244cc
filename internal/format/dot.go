package format

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/sealjs/sealjs"
)

// writeDOT writes each program's call graph: its reached functions, the top
// level of each file that calls any, and one node for unknown code.
func writeDOT(w io.Writer, reports []*sealjs.Report, _ Options) error {
	out := bufio.NewWriter(w)
	for _, report := range reports {
		fmt.Fprintln(out, "digraph calls {\n  rankdir=LR;\n  node [shape=box, fontname=\"monospace\"];")
		caption := []string{fmt.Sprintf("Node %d", report.Node)}
		if report.Status != sealjs.Complete {
			caption = append(caption, "Incomplete: calls may be missing", report.Reason)
		}
		fmt.Fprintf(out, "  label=%s;\n", dotLabel(caption...))
		for _, f := range report.Functions {
			if f.Reached {
				fmt.Fprintf(out, "  f%d [label=%s];\n", f.ID, dotLabel(functionName(f), fmt.Sprintf("%s:%d", f.File, f.Line)))
			}
		}
		writeEdges(out, report.Calls)
		fmt.Fprintln(out, "}")
	}
	return out.Flush()
}

func writeEdges(out io.Writer, calls []sealjs.Call) {
	written := map[string]bool{}
	once := func(statement string) {
		if !written[statement] {
			written[statement] = true
			fmt.Fprintf(out, "  %s;\n", statement)
		}
	}
	tops := map[string]string{}
	for _, call := range calls {
		if len(call.Callees) == 0 && !call.Unknown {
			continue
		}
		from := fmt.Sprintf("f%d", call.Caller)
		if call.Caller == sealjs.TopLevel {
			if tops[call.File] == "" {
				tops[call.File] = fmt.Sprintf("top%d", len(tops))
			}
			from = tops[call.File]
			once(fmt.Sprintf("%s [shape=note, label=%s]", from, dotLabel(call.File)))
		}
		for _, callee := range call.Callees {
			once(fmt.Sprintf("%s -> f%d", from, callee))
		}
		if call.Unknown {
			once(`unknown [shape=octagon, label="unknown code"]`)
			once(from + " -> unknown [style=dashed]")
		}
	}
}

// dotLabel quotes lines of text. Graphviz reads entities and backslashes in
// labels, and refuses very long strings.
func dotLabel(lines ...string) string {
	const longest = 200
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	for i, line := range lines {
		if runes := []rune(line); len(runes) > longest {
			line = "..." + string(runes[len(runes)-longest:])
		}
		lines[i] = escape.Replace(Visible(line))
	}
	return `"` + strings.Join(lines, `\n`) + `"`
}
