package supervise

import (
	"context"
	"encoding/gob"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"syscall"

	"github.com/sealjs/sealjs"
)

// serve is the life of a worker. It ends when the supervisor closes the channel, or dies.
func serve(channel *os.File) {
	// These go to the whole process group, and it is for the supervisor to act on them.
	signal.Ignore(os.Interrupt, syscall.SIGTERM)
	tuneCollector()
	// No worker is profiled.
	runtime.MemProfileRate = 0
	var sending sync.Mutex
	encoder := gob.NewEncoder(channel)
	send := func(n news) {
		sending.Lock()
		defer sending.Unlock()
		if err := encoder.Encode(n); err != nil {
			panic(err)
		}
	}
	stop := context.CancelCauseFunc(func(error) {})
	for decoder := gob.NewDecoder(channel); ; {
		var o order
		if decoder.Decode(&o) != nil {
			os.Exit(0)
		}
		if o.Program == nil {
			stop(errors.New(o.Stop))
			continue
		}
		ctx, cancel := context.WithCancelCause(context.Background())
		stop = cancel
		// If the folder is gone, the entry says so.
		_ = os.Chdir(o.Dir)
		o.Program.Opened = func(path string) { send(news{Opened: path}) }
		o.Program.Searching = func(percent, witnesses int) { send(news{Searching: &search{percent, witnesses}}) }
		go func() { send(newsOf(analyze(ctx, *o.Program))) }()
	}
}

// analyze runs a program in this process, which it takes to have the memory limit to itself.
func analyze(ctx context.Context, program sealjs.Options) (*sealjs.Report, error) {
	defer paceCollector(program.MaxMemory)()
	return sealjs.Analyze(ctx, program)
}
