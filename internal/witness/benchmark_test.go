package witness

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/sealjs/sealjs/internal/witness/input"
)

// onNode prints the nanoseconds of CPU time that the calls take together, on the texts of standard input.
const onNode = `
const { call } = require('./testdata/parser.js');
const texts = JSON.parse(require('fs').readFileSync(0, 'utf8'));
const before = process.cpuUsage();
for (const text of texts) call(text);
const { user, system } = process.cpuUsage(before);
process.stdout.write(String(1000 * (user + system)));`

func cpuTime(tb testing.TB) int64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		tb.Fatal(err)
	}
	return usage.Utime.Nano() + usage.Stime.Nano()
}

// BenchmarkRun compares a step of the search, from making an input to judging its run, with the bare call on Node.
func BenchmarkRun(b *testing.B) {
	node, err := exec.LookPath("node")
	if err != nil {
		b.Skip(err)
	}
	text, err := os.ReadFile("testdata/parser.js")
	if err != nil {
		b.Fatal(err)
	}
	program, _ := load(b, string(text))
	s, err := newSearch(b.Context(), program, Claims{}, hosted(0))
	if err != nil {
		b.Fatal(err)
	}
	defer s.close()
	l := s.lanes[0]
	l.begin()
	var texts []string
	began := cpuTime(b)
	for b.Loop() {
		in := l.next()
		in.Mend()
		l.try(in, []*input.Input{in})
		texts = append(texts, strings.Join(in.Values, ""))
	}
	ours := float64(cpuTime(b) - began)
	if l.err != nil || len(l.abandoned) > 0 {
		b.Fatal(l.err, l.abandoned)
	}

	list, _ := json.Marshal(texts)
	command := exec.Command(node, "-e", onNode)
	command.Stdin = bytes.NewReader(list)
	output, err := command.Output()
	theirs, _ := strconv.ParseFloat(string(output), 64)
	if err != nil || theirs == 0 {
		b.Fatalf("Node gives %q, %v", output, err)
	}
	b.ReportMetric(ours/float64(b.N), "cpu-ns/run")
	b.ReportMetric(theirs/float64(b.N), "node-ns/call")
	b.ReportMetric(ours/theirs, "run/node")
}
