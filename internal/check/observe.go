package check

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/sealjs/sealjs/internal/source"
)

// observation is one thing that an analysis learnt of the file system.
type observation struct {
	// Path is absolute. One that ends in a slash stands for the list of a folder.
	Path  string
	Read  bool // the contents matter, and not only what kind of thing is there
	State string
}

// observer looks at each path once, however many programs share it.
type observer struct{ seen *sync.Map }

func newObserver() observer { return observer{new(sync.Map)} }

// holds reports whether all is still as it was observed.
func (o observer) holds(observations []observation) bool {
	var changed atomic.Bool
	inParallel(len(observations), func(i int) {
		if changed.Load() {
			return
		}
		question := observation{Path: observations[i].Path, Read: observations[i].Read}
		state, known := o.seen.Load(question)
		if !known {
			state = stateOf(question)
			o.seen.Store(question, state)
		}
		if state != observations[i].State {
			changed.Store(true)
		}
	})
	return !changed.Load()
}

func inParallel(count int, work func(int)) {
	var group sync.WaitGroup
	var next atomic.Int64
	for range runtime.GOMAXPROCS(0) {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
				work(i)
			}
		})
	}
	group.Wait()
}

const absent = "absent"

func stateOf(o observation) string {
	if strings.HasSuffix(o.Path, "/") {
		entries, err := os.ReadDir(o.Path)
		return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, entries, err != nil)))
	}
	info, err := os.Lstat(o.Path)
	link := ""
	if err == nil && info.Mode()&fs.ModeSymlink != 0 {
		link, _ = os.Readlink(o.Path)
		info, err = os.Stat(o.Path)
	}
	switch {
	case err != nil:
		return absent + link
	case !o.Read || !info.Mode().IsRegular() || info.Size() > source.MaxSize:
		return info.Mode().Type().String() + link
	}
	data, err := os.ReadFile(o.Path)
	if err != nil {
		return "unreadable"
	}
	sum := sha256.Sum256(data)
	return string(sum[:]) + link
}

// observe records the state of what an analysis that began at start read and looked for.
// It reports false if any of that may have changed since, so that the analysis saw something else.
func observe(read, looked []string, start time.Time) ([]observation, bool) {
	read = sortedSet(read)
	list := make([]observation, 0, len(read)+len(looked))
	wasRead := map[string]bool{}
	for _, path := range read {
		list, wasRead[path] = append(list, observation{Path: path, Read: true}), true
	}
	for _, path := range looked {
		if !wasRead[path] {
			list = append(list, observation{Path: path})
		}
	}
	var changed atomic.Bool
	inParallel(len(list), func(i int) {
		o := &list[i]
		o.State = stateOf(*o)
		if o.Read && o.State == absent || changedSince(o.Path, start) {
			changed.Store(true)
		}
	})
	return list, !changed.Load()
}

func changedSince(path string, start time.Time) bool {
	for _, stat := range []func(string) (fs.FileInfo, error){os.Lstat, os.Stat} {
		// A folder changes with any of its entries, which matters only where it was listed.
		if info, err := stat(path); err == nil && (!info.IsDir() || strings.HasSuffix(path, "/")) && changeTime(info).After(start) {
			return true
		}
	}
	return false
}

// changeTime returns a time that, unlike that of modification, no program can set.
func changeTime(info fs.FileInfo) time.Time {
	if status, ok := info.Sys().(*syscall.Stat_t); ok {
		return time.Unix(status.Ctim.Unix())
	}
	return info.ModTime()
}
