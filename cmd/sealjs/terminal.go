package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/sealjs/sealjs/internal/format"
)

type colorMode uint8

const (
	colorAuto colorMode = iota
	colorAlways
	colorNever
)

// columnsOf returns the width of w if it is a terminal that takes escape sequences, and otherwise 0.
func columnsOf(w io.Writer) int {
	const usual = 80
	file, ok := w.(*os.File)
	if !ok || os.Getenv("TERM") == "dumb" || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
		return columns
	}
	return usual
}

func wantsColor(w io.Writer) bool { return os.Getenv("NO_COLOR") == "" && columnsOf(w) > 0 }

// progress shows, once a second, what a long analysis is doing. On a terminal
// it rewrites one line; a log gets a line every half minute.
type progress struct {
	w     io.Writer
	total int
	quit  chan struct{}
	shown sync.WaitGroup

	mutex   sync.Mutex
	running []activity
	done    int
}

func startProgress(w io.Writer, total int) *progress {
	p := &progress{w: w, total: total, quit: make(chan struct{})}
	p.shown.Go(p.show)
	return p
}

func (p *progress) stop() {
	close(p.quit)
	p.shown.Wait()
}

// activity is what is being done with one program.
type activity struct {
	program int
	name    string
	search  string // how far the search for witnesses is, once it has begun
}

func (p *progress) begin(program int, name string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.running = append(p.running, activity{program: program, name: name})
}

func (p *progress) searching(program, percent, witnesses int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for i := range p.running {
		if p.running[i].program == program {
			p.running[i].search = fmt.Sprintf("%d%%, %d found", percent, witnesses)
		}
	}
}

func (p *progress) end(program int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.running = slices.DeleteFunc(p.running, func(a activity) bool { return a.program == program })
	p.done++
}

func (p *progress) show() {
	const eraseLine, secondsInLog = "\r\x1b[K", 30
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	columns := columnsOf(p.w)
	for seconds := 1; ; seconds++ {
		select {
		case <-p.quit:
			if columns > 0 && seconds > 1 {
				fmt.Fprint(p.w, eraseLine)
			}
			return
		case <-ticker.C:
		}
		if line := []rune(p.line(seconds)); columns > 0 {
			fmt.Fprint(p.w, eraseLine+string(line[:min(len(line), columns-1)]))
		} else if seconds%secondsInLog == 0 {
			fmt.Fprintln(p.w, string(line))
		}
	}
}

func (p *progress) line(seconds int) string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	line := fmt.Sprintf("sealjs: %v", time.Duration(seconds)*time.Second)
	if p.total > 1 {
		line += fmt.Sprintf(", %d of %d done", p.done, p.total)
	}
	if len(p.running) == 0 {
		return line
	}
	first := p.running[0]
	if first.search != "" {
		return line + ", searching for witnesses (" + first.search + ") in " + format.Visible(first.name)
	}
	return line + ", analysing " + format.Visible(first.name)
}
