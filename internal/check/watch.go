package check

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sealjs/sealjs/internal/project"
)

// Watcher notices changes to a project, and to whatever else its programs read. It looks
// at the files again and again, which works on any file system and needs no handle for each.
type Watcher struct {
	dir     string
	ignored []string
	start   time.Time
	others  map[string]bool
	own     map[string]stamp
}

// stamp is the zero value for what does not exist.
type stamp struct {
	exists  bool
	size    int64
	changed int64
}

// NewWatcher notes the state of the project in dir, which is to be done before it is read.
// The ignored files are those that a check writes.
func NewWatcher(dir string, ignored ...string) *Watcher {
	w := &Watcher{dir: dir, start: time.Now(), others: map[string]bool{}}
	for _, path := range ignored {
		if absolute, err := filepath.Abs(path); err == nil && path != "" {
			folder, _ := filepath.EvalSymlinks(filepath.Dir(absolute))
			w.ignored = append(w.ignored, filepath.Join(folder, filepath.Base(absolute)))
		}
	}
	w.own = w.stamps(project.Relevant(dir))
	return w
}

// Add watches more paths.
func (w *Watcher) Add(paths ...string) {
	for _, path := range paths {
		w.others[path] = true
	}
}

func (w *Watcher) stamps(paths []string) map[string]stamp {
	stamps := make(map[string]stamp, len(paths))
	for _, path := range paths {
		if slices.Contains(w.ignored, path) {
			continue
		}
		switch info, err := os.Stat(path); {
		case err != nil:
			stamps[path] = stamp{}
		case info.IsDir() && !strings.HasSuffix(path, "/"):
			stamps[path] = stamp{exists: true}
		case info.IsDir():
			entries, _ := os.ReadDir(path)
			stamps[path] = stamp{exists: true, size: int64(len(entries))}
		default:
			stamps[path] = stamp{true, info.Size(), changeTime(info).UnixNano()}
		}
	}
	return stamps
}

// Wait returns true once something has changed, and false when ctx ends.
func (w *Watcher) Wait(ctx context.Context) bool {
	const leastPause, pauseToWork = 200 * time.Millisecond, 10
	paths := slices.Collect(maps.Keys(w.others))
	others := w.stamps(paths)
	// These were not known before the check, so one that changed during it shows only by its time.
	changed := slices.ContainsFunc(paths, func(path string) bool {
		at := others[path].changed
		return w.start.UnixNano() < at && at < time.Now().UnixNano()
	})
	for pause := leastPause; ; {
		// The pause after a change lets an editor finish saving.
		select {
		case <-ctx.Done():
			return false
		case <-time.After(pause):
		}
		if changed {
			return true
		}
		began := time.Now()
		changed = !maps.Equal(w.own, w.stamps(project.Relevant(w.dir))) || !maps.Equal(others, w.stamps(paths))
		if pause = leastPause; !changed {
			pause = max(leastPause, pauseToWork*time.Since(began))
		}
	}
}
