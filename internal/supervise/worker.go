package supervise

import (
	"cmp"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"sync"
	"syscall"

	"github.com/sealjs/sealjs"
)

// worker is the supervisor's end of a process that analyses one program at a time.
type worker struct {
	process *os.Process
	channel *os.File
	encoder *gob.Encoder
	decoder *gob.Decoder
	used    bool // it has finished a program
	// wait returns, once the process has ended, how it did and the start of its standard error.
	wait func() (*os.ProcessState, string)
}

func newWorker(process *os.Process, channel, errors *os.File) *worker {
	const kept = 64 << 10
	output := make(chan string, 1)
	go func() {
		defer errors.Close()
		start, _ := io.ReadAll(io.LimitReader(errors, kept))
		_, _ = io.Copy(io.Discard, errors)
		output <- string(start)
	}()
	return &worker{
		process: process, channel: channel, encoder: gob.NewEncoder(channel), decoder: gob.NewDecoder(channel),
		wait: sync.OnceValues(func() (*os.ProcessState, string) {
			state, _ := process.Wait()
			channel.Close()
			return state, <-output
		}),
	}
}

// send fails only if the worker has died, which receive then says.
func (w *worker) send(o order) { _ = w.encoder.Encode(o) }

// receive waits for the end of a program. If the worker dies first, the outcome has no report.
func (w *worker) receive(searching func(percent, witnesses int)) (o Outcome, alive bool) {
	var inputs []string
	for {
		var n news
		if w.decoder.Decode(&n) != nil {
			return Outcome{Err: crash(w.end()), Inputs: inputs}, false
		}
		switch {
		case n.Opened != "":
			inputs = append(inputs, n.Opened)
		case n.Searching == nil:
			o = n.outcome()
			o.Inputs = inputs
			return o, true
		case searching != nil:
			searching(n.Searching.Percent, n.Searching.Witnesses)
		}
	}
}

func (w *worker) kill() { _ = w.process.Kill() }

func (w *worker) end() (*os.ProcessState, string) {
	w.kill()
	return w.wait()
}

// crash puts the death of a worker in one line.
func crash(state *os.ProcessState, output string) error {
	for _, sign := range []string{
		"out of memory", "OOM", "cannot allocate memory", "bad_alloc", "failed to reserve", "pthread_create failed", "Failed to create a thread", "Check failed: Start()",
	} {
		if strings.Contains(output, sign) {
			return errors.New("the system refused the analysis more memory or threads; see ulimit")
		}
	}
	cause := ""
	for line := range strings.Lines(output) {
		// V8 frames its message in lines of #, after one that has the place in its source.
		line = strings.Trim(line, "# \n")
		if line != "" && !strings.HasPrefix(line, "runtime: ") && !strings.HasPrefix(line, "Fatal error in ,") {
			cause = line
			break
		}
	}
	if cause == "" && state != nil {
		if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signal() == syscall.SIGKILL {
			return errors.New("the analysis was killed, as by a system that is out of memory; try a lower --max-memory")
		}
		cause = state.String()
	}
	return &sealjs.InternalError{Cause: fmt.Sprintf("the analysis crashed: %.200s", cmp.Or(strings.TrimSuffix(cause, "."), "no cause is known")), Stack: output}
}

// residentBytes returns the memory that a process has in use, or 0 if it has ended.
func residentBytes(pid int) int64 {
	text, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/statm")
	var size, resident int64
	_, _ = fmt.Sscan(string(text), &size, &resident)
	return resident * int64(os.Getpagesize())
}
