package fuzz

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/nodeversion"
)

//go:embed node.js
var nodePrelude []byte

// nodes is the oracle for the host: real installations of Node, which take turns by seed.
type nodes struct {
	dir       string
	installed []installation
}

type installation struct {
	path  string
	major int
}

// NewHostTester returns a tester of the model of Node. Its programs run on the given
// executables, and use only files in dir and servers of their own on the loopback.
func NewHostTester(ctx context.Context, dir string, executables []string) (*Tester, error) {
	n := nodes{dir: dir}
	for _, name := range executables {
		found, err := findNode(ctx, name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		n.installed = append(n.installed, found)
	}
	if err := os.WriteFile(filepath.Join(dir, "prelude.js"), nodePrelude, 0o600); err != nil {
		return nil, err
	}
	return testerFor(dir, hostGrammar, n)
}

func findNode(ctx context.Context, name string) (found installation, err error) {
	if name, err = exec.LookPath(name); err != nil {
		return found, err
	}
	if found.path, err = filepath.Abs(name); err != nil {
		return found, err
	}
	version, err := exec.CommandContext(ctx, found.path, "--version").Output()
	if err != nil {
		return found, err
	}
	if _, err := fmt.Sscanf(string(version), "v%d.", &found.major); err != nil || !nodeversion.IsModelled(found.major) {
		return found, fmt.Errorf("there is no model of the version %q", bytes.TrimSpace(version))
	}
	return found, nil
}

func (nodes) close() {}

func (n nodes) of(seed uint64) installation { return n.installed[seed%uint64(len(n.installed))] }

func (n nodes) options(seed uint64) sealjs.Options { return sealjs.Options{Node: n.of(seed).major} }

func (nodes) excuses(assumption sealjs.Note) bool {
	return strings.Contains(assumption.Message, "not to be used after its end") || strings.Contains(assumption.Message, "assumed to be valid")
}

// A record is one line of what node.js writes.
type record struct {
	Event     string // "began", "see", "enter" or "threw"
	ID        int
	Condition string
}

// observe runs the program once, in a fresh folder.
func (n nodes) observe(ctx context.Context, p *program, seed uint64) (*truth, error) {
	scratch, entry, log := filepath.Join(n.dir, "scratch"), filepath.Join(n.dir, "program.js"), filepath.Join(n.dir, "records")
	if err := errors.Join(os.RemoveAll(scratch), os.Mkdir(scratch, 0o700), os.RemoveAll(log),
		os.WriteFile(entry, []byte("began;"+p.text), 0o600)); err != nil {
		return nil, err
	}
	limited, cancel := context.WithTimeout(ctx, runTimeout)
	defer cancel()
	node := exec.CommandContext(limited, n.of(seed).path, "--no-warnings", "--require", filepath.Join(n.dir, "prelude.js"), entry)
	node.Dir = scratch
	node.Env = []string{"PATH=/usr/bin:/bin", "FUZZ_RECORDS=" + log, fmt.Sprintf("FUZZ_SETTINGS=[%d,%d,%d]", uint32(seed), len(p.probes), len(p.functions))}
	var stderr bytes.Buffer
	node.Stderr = &stderr
	var exit *exec.ExitError
	switch err := node.Run(); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil && !errors.As(err, &exit):
		return nil, err
	case exit != nil && !exit.Exited(): // it hung, or Node itself crashed
		return nil, errExhausted
	}
	records, err := os.ReadFile(log)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if !bytes.HasPrefix(records, []byte(`{"event":"began"`)) {
		return nil, fmt.Errorf("%w: %s", errSyntax, &stderr)
	}
	return readRecords(p, records)
}

func readRecords(p *program, records []byte) (*truth, error) {
	const mostConditions = 60 // for one probe
	t := newTruth(p)
	for line := range bytes.Lines(records) {
		var r record
		if err := json.Unmarshal(line, &r); err != nil {
			return nil, err
		}
		switch r.Event {
		case "enter":
			t.entered[r.ID] = true
		case "threw":
			t.threw = true
		case "see":
			if seen, next := t.observed[r.ID], (observation{condition: r.Condition}); len(seen) < mostConditions && !slices.Contains(seen, next) {
				t.observed[r.ID] = append(seen, next)
			}
		}
	}
	return t, nil
}
