package bench

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/sealjs/sealjs"
)

// BenchmarkHandler compares a known computation in a server's handler, and in a timer, with the same at the top level.
func BenchmarkHandler(b *testing.B) {
	const functions = `
		function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
		function primesBelow(n) {
			const isPrime = new Array(n).fill(true);
			let count = 0;
			for (let i = 2; i < n; i++) if (isPrime[i]) { count++; for (let j = i * i; j < n; j += i) isPrime[j] = false; }
			return count;
		}
		let calls = 0;`
	for name, work := range map[string]string{
		"loop":      "let sum = 0; for (let i = 0; i < 1e6; i++) sum = (sum + i * i) % 1000003; sealjs.assert(sum === 999989);",
		"recursion": "sealjs.assert(fib(30) === 832040);",
		"sieve":     "sealjs.assert(primesBelow(2e5) === 17984);",
	} {
		b.Run(name, func(b *testing.B) {
			var top, handler, timer time.Duration
			for b.Loop() {
				top += timeProof(b, functions+work)
				handler += timeProof(b, functions+"require('http').createServer((request, response) => { calls++; "+work+" response.end(request.url); }).listen(80);")
				timer += timeProof(b, functions+"setInterval(() => { calls++; "+work+" }, 10);")
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(handler)/float64(top), "handler/top")
			b.ReportMetric(float64(timer)/float64(top), "timer/top")
		})
	}
}

// timeProof returns how long it takes to prove the one assertion of a Node program.
func timeProof(tb testing.TB, source string) time.Duration {
	file := filepath.Join(tb.TempDir(), "program.js")
	if err := os.WriteFile(file, []byte(source), 0o600); err != nil {
		tb.Fatal(err)
	}
	start := time.Now()
	report, err := sealjs.Analyze(tb.Context(), sealjs.Options{Entries: []string{file}})
	if err != nil || len(report.Assertions) != 1 || report.Assertions[0].Verdict != sealjs.Proved {
		tb.Fatalf("the assertion is not proved: %v", err)
	}
	return time.Since(start)
}
