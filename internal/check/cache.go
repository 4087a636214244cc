package check

import (
	"bytes"
	"crypto/sha256"
	"debug/elf"
	"encoding/gob"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/nodeversion"
	"github.com/sealjs/sealjs/internal/supervise"
	"github.com/sealjs/sealjs/v8bridge"
)

const (
	entrySuffix = ".sealjs-cache"
	// keptFor is how long an entry outlives its last use.
	keptFor = 14 * 24 * time.Hour
)

// Cache keeps, for each program and set of options, the last report and all that its analysis learnt
// of the file system. An entry that is missing, damaged or out of date is a miss. A nil Cache keeps nothing.
type Cache struct {
	dir, build string
	warn       func(error)
}

// entry is what follows the checksum in a file of the cache. The build of sealjs is part of
// the file's name, and serves as its version.
type entry struct {
	Key          string
	Confirm      int
	Observations []observation
	Report       *sealjs.Report
}

// OpenCache returns the cache in dir or, if that is empty, in the user's folder for caches.
// warn hears once if entries cannot be written.
func OpenCache(dir string, warn func(error)) (*Cache, error) {
	if dir == "" {
		base, err := os.UserCacheDir()
		if err != nil {
			return nil, err
		}
		dir = filepath.Join(base, "sealjs")
	}
	build, err := buildID()
	if err != nil {
		return nil, err
	}
	return &Cache{dir, build, warn}, nil
}

// buildID differs between any two builds of the running program.
func buildID() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	if file, err := elf.Open(path); err == nil {
		defer file.Close()
		if note := file.Section(".note.go.buildid"); note != nil {
			id, err := note.Data()
			return string(id), err
		}
	}
	data, err := os.ReadFile(path)
	return fmt.Sprintf("%x", sha256.Sum256(data)), err
}

// key returns the name of a program's entry, or "" if it is not to be kept: with the
// analyzer's own environment, the paths that a program looks for may hold secrets.
func (c *Cache) key(o sealjs.Options, workDir string, node nodeversion.Choice) string {
	if c == nil || o.CurrentProcess {
		return ""
	}
	o.Confirm, o.Opened, o.Searching = 0, nil, nil
	sum := sha256.Sum256(fmt.Appendf(nil, "%#v %q %#v %q %q", o, workDir, node, c.build, v8bridge.Version()))
	return hex.EncodeToString(sum[:16])
}

func (c *Cache) path(key string) string { return filepath.Join(c.dir, key+entrySuffix) }

// load returns a kept outcome that still holds. Where no witnesses are asked for, one with them will do.
func (c *Cache) load(key string, confirm int, seen observer) (o supervise.Outcome, ok bool) {
	if key == "" {
		return o, false
	}
	if info, err := os.Stat(c.path(key)); err != nil || !info.Mode().IsRegular() {
		return o, false
	}
	data, err := os.ReadFile(c.path(key))
	if err != nil || len(data) < sha256.Size || sha256.Sum256(data[sha256.Size:]) != [sha256.Size]byte(data) {
		return o, false
	}
	var e entry
	if gob.NewDecoder(bytes.NewReader(data[sha256.Size:])).Decode(&e) != nil || e.Key != key || e.Report == nil ||
		confirm != 0 && e.Confirm != confirm || !seen.holds(e.Observations) {
		return o, false
	}
	o.Report = e.Report
	for _, seen := range e.Observations {
		if seen.Read {
			o.Inputs = append(o.Inputs, seen.Path)
		} else {
			o.Report.Looked = append(o.Report.Looked, seen.Path)
		}
	}
	_ = os.Chtimes(c.path(key), time.Time{}, time.Now()) // at worst it is pruned early
	return o, true
}

// store keeps an answer. One that ran out of time or memory might be better on another day.
func (c *Cache) store(key string, confirm int, o supervise.Outcome, start time.Time) {
	if key == "" || o.Err != nil || o.Report.Status != sealjs.Complete || o.Report.GaveUp || o.Report.Shortage != "" {
		return
	}
	observations, unchanged := observe(o.Inputs, o.Report.Looked, start)
	if !unchanged {
		return
	}
	report := *o.Report
	report.Looked = nil
	if err := c.write(entry{key, confirm, observations, &report}); err != nil && c.warn != nil {
		c.warn(err)
		c.warn = nil
	}
}

func (c *Cache) write(e entry) error {
	data := bytes.NewBuffer(make([]byte, sha256.Size))
	if err := gob.NewEncoder(data).Encode(e); err != nil {
		return err
	}
	sum := sha256.Sum256(data.Bytes()[sha256.Size:])
	copy(data.Bytes(), sum[:])
	// Entries hold source text, so only their owner may read them.
	if err := os.MkdirAll(c.dir, 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(c.dir, "*.tmp"+entrySuffix)
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = data.WriteTo(file)
	if closing := file.Close(); err != nil || closing != nil {
		return errors.Join(err, closing)
	}
	return os.Rename(file.Name(), c.path(e.Key))
}

// prune removes the entries that have not been used for long, and no other file.
func (c *Cache) prune() {
	if c == nil {
		return
	}
	files, _ := os.ReadDir(c.dir)
	for _, file := range files {
		if info, err := file.Info(); err == nil && strings.HasSuffix(file.Name(), entrySuffix) && time.Since(info.ModTime()) > keptFor {
			_ = os.Remove(filepath.Join(c.dir, file.Name())) // another run may have been first
		}
	}
}
