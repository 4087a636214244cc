package bench

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sealjs/sealjs/v8bridge"
)

// BenchmarkLimits gives the analyzer inputs that strain its limits, and measures whole runs against those limits.
func BenchmarkLimits(b *testing.B) {
	analyzer := buildAnalyzer(b)
	for _, c := range []struct {
		name, file, text string
		copies           int
		timeout          time.Duration
		megabytes        int
	}{
		{"json", "a.json", records(100_000), 1, 2 * time.Second, 256},
		{"larger-json", "a.json", records(340_000), 1, 3 * time.Second, 4096},
		{"literal", "a.ts", "export const a = " + records(200_000), 1, 3 * time.Second, 4096},
		{"literal-in-little-memory", "a.ts", "export const a = " + records(200_000), 1, time.Minute, 256},
		{"padEnd", "a.js", `"x".padEnd(5e8, "y€").length`, 1, 4 * time.Second, 512},
		{"normalize", "a.js", `("a" + "\u0301\u0316".repeat(1e5)).normalize("NFC")`, 1, 4 * time.Second, 512},
		{"one-line", "a.js", strings.Repeat("if(sealjs.boolean())sealjs.oneOf(null,{}).x;", 5000), 1, 6 * time.Second, 4096},
		{"eight-programs", "a.js", "const all = []; for (let i = 0; i < 2e5; i++) all.push({ i });", 8, time.Minute, 256},
		{"fifty-libraries", "a.js", "exports.size = (o) => o.length;", 50, time.Minute, 512},
	} {
		b.Run(c.name, func(b *testing.B) {
			args := []string{"analyze", fmt.Sprint("-j", c.copies), fmt.Sprint("--timeout=", c.timeout), fmt.Sprintf("--max-memory=%dMB", c.megabytes)}
			if strings.HasSuffix(c.name, "libraries") {
				args = append(args, "--library")
			}
			for range c.copies {
				args = append(args, writeInput(b, c.file, c.text))
			}
			for b.Loop() {
				status, wall, peak := watch(b, analyzer, args...)
				b.ReportMetric(float64(status), "status")
				b.ReportMetric(wall.Seconds()/c.timeout.Seconds(), "time/limit")
				b.ReportMetric(peak/float64(c.megabytes<<20), "memory/limit")
			}
		})
	}
}

// BenchmarkLargeJSON compares the memory that data takes with what it takes in Node.
func BenchmarkLargeJSON(b *testing.B) {
	node, err := exec.LookPath("node")
	if err != nil {
		b.Skip(err)
	}
	analyzer := buildAnalyzer(b)
	for name, text := range map[string]string{"records": records(340_000), "pairs": "[" + strings.Repeat(`{"a":123456,"b":[123456]},`, 1_400_000) + "0]"} {
		for use, code := range map[string]string{"load": "", "walk": "let n = 0; for (const k of Object.keys(data)) if (data[k]) n++;"} {
			b.Run(name+"/"+use, func(b *testing.B) {
				entry := writeInput(b, "a.js", fmt.Sprintf("const data = require(%q); %s", writeInput(b, "a.json", text), code))
				for b.Loop() {
					status, _, ours := watch(b, analyzer, "analyze", entry)
					if status != 0 {
						b.Fatal("status ", status)
					}
					_, _, theirs := watch(b, node, entry)
					b.ReportMetric(ours/theirs, "memory/node")
				}
			})
		}
	}
}

// records returns about 100 bytes of JSON for each record.
func records(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, `,{"id":%d,"name":"user%[1]d","tags":["a","b%d"],"place":{"x":%g,"y":1},"ok":true}`, i, i%100, 1/float64(i+3))
	}
	return "[" + text.String()[1:] + "]"
}

func buildAnalyzer(tb testing.TB) string {
	path := filepath.Join(tb.TempDir(), "sealjs")
	if output, err := exec.Command("go", "build", "-o", path, "../cmd/sealjs").CombinedOutput(); err != nil {
		tb.Fatalf("%v: %s", err, output)
	}
	return path
}

func writeInput(tb testing.TB, name, text string) string {
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		tb.Fatal(err)
	}
	return path
}

// watch runs a command. peak is the most bytes that it and its children were seen to have resident together.
func watch(tb testing.TB, program string, args ...string) (status int, wall time.Duration, peak float64) {
	command, began := exec.Command(program, args...), time.Now()
	if err := command.Start(); err != nil {
		tb.Fatal(err)
	}
	done := make(chan struct{})
	go func() {
		_ = command.Wait() // the status says how it went
		close(done)
	}()
	for {
		select {
		case <-done:
			return command.ProcessState.ExitCode(), time.Since(began), peak
		case <-time.After(2 * time.Millisecond):
			peak = max(peak, residentTree(fmt.Sprint(command.Process.Pid)))
		}
	}
}

func residentTree(pid string) (resident float64) {
	sizes, _ := os.ReadFile("/proc/" + pid + "/statm")
	_, _ = fmt.Sscan(string(sizes), new(float64), &resident)
	resident *= float64(os.Getpagesize())
	lists, _ := filepath.Glob("/proc/" + pid + "/task/*/children")
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for child := range bytes.FieldsSeq(children) {
			resident += residentTree(string(child))
		}
	}
	return resident
}

// The first worker is forked before Go starts, which only the real program does.
func TestTheProgramEndsCleanlyUnderPressure(t *testing.T) {
	analyzer := buildAnalyzer(t)
	loop := writeInput(t, "a.js", "let n = 0; for (let i = 0; i < 1e5; i++) n += i; sealjs.assert(n > 0);")
	enough := 2_000_000
	if strings.HasPrefix(v8bridge.Version(), "13.") {
		enough = 3_000_000
	}
	for kilobytes, want := range map[int]struct {
		status int
		text   string
	}{500_000: {3, "ulimit -v"}, enough: {0, "1 proved"}} {
		command := exec.Command("sh", "-c", fmt.Sprintf(`ulimit -v %d; GOMAXPROCS=2 exec "$0" analyze "$1"`, kilobytes), analyzer, loop)
		output, _ := command.CombinedOutput()
		if command.ProcessState.ExitCode() != want.status || !bytes.Contains(output, []byte(want.text)) {
			t.Errorf("in %d kB: %v\n%s", kilobytes, command.ProcessState, output)
		}
	}

	// Inside a shortcut, nothing can leave this call behind.
	deaf := writeInput(t, "a.js", `("a" + "\u0301\u0316".repeat(1e6)).normalize("NFC")`)
	var output bytes.Buffer
	command := exec.Command(analyzer, "analyze", "--shortcut-after=-1", deaf)
	command.Stdout = &output
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	defer time.AfterFunc(time.Minute, func() { _ = command.Process.Kill() }).Stop()
	time.Sleep(2 * time.Second)
	_ = command.Process.Signal(syscall.SIGTERM)
	if err := command.Wait(); command.ProcessState.ExitCode() != 3 || !strings.Contains(output.String(), "Incomplete: interrupted") {
		t.Errorf("after SIGTERM: %v\n%s", err, &output)
	}
}
