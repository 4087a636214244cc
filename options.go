package sealjs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sealjs/sealjs/internal/nodeversion"
)

// The limits that apply where Options leaves them zero.
const (
	DefaultTimeout   = 5 * time.Minute
	DefaultMaxMemory = 4 << 30
)

// DefaultConfirm is the usual value of Options.Confirm.
const DefaultConfirm = 100_000

// NodeInUse is the Options.Node for the version in the nearest .nvmrc or
// .node-version at or above the entry, else that of the node on the path, else 24.
const NodeInUse = -1

// Options describes one program and how to analyse it. Only Entries is required.
type Options struct {
	// Entries is one module, or a folder with a package.json. With Script it is
	// any number of classic scripts, which run in order in one global scope.
	Entries []string
	Script  bool
	Env     Env
	// Node is the major version of the Node whose language and host are modelled:
	// 20, 22, 24 or NodeInUse. Zero is 20.
	Node int
	// Library says that after the entry has run, its exports are used in any
	// order with unknown arguments.
	Library bool
	// CurrentProcess takes this process's environment variables, platform and
	// working directory as given. Otherwise they are unknown.
	CurrentProcess bool
	// Variables fixes single environment variables.
	Variables map[string]string
	// Workspace, if not nil, has the absolute folders of the user's own packages by name. They need
	// not be installed, and a file that is built from TypeScript stands for its source.
	Workspace map[string]string
	// UnknownFiles makes all that the program reads with node:fs unknown. Otherwise the
	// files of its own packages are known, unless they are hidden or it may write them.
	UnknownFiles bool

	// Confirm is the most runs on V8 in which a witness of each finding is searched for.
	// Costly runs count as several. Zero is no search.
	Confirm int
	// Searching, if set, hears now and then how far that search is, and how many witnesses it has.
	Searching func(percent, witnesses int)

	Shortcuts ShortcutMode
	// Timeout bounds the wall time, and MaxMemory the bytes in use, V8's too.
	// Precision gives way first, so that the analysis still completes.
	Timeout   time.Duration
	MaxMemory int64
	Tuning    Tuning

	// Details fills the parts of the Report that explain the analysis itself.
	Details bool
	// Opened, if set, hears the path of each file that is read, package.json and
	// its kin too, even if the input then proves bad.
	Opened func(path string)
}

// Tuning holds settings for experiments. Zero is the default for each.
type Tuning struct {
	// Precision is the level on which the user's functions and loops start.
	Precision Precision
	// CallDepth is how many call sites tell a function's contexts apart once it is
	// no longer followed in full. Negative is none.
	CallDepth int
	// Unroll is how many turns are kept apart of a loop that may end for an
	// unknown reason. Negative is none.
	Unroll int

	// ShortcutAfter is how many steps are interpreted before the first shortcut.
	// If it is negative, the whole program is the first one.
	ShortcutAfter   int64
	ShortcutFuel    int64 // calls and loop turns in one shortcut
	ShortcutTimeout time.Duration
	ShortcutMemory  int64 // bytes of V8's heap; a quarter of MaxMemory by default
}

// Precision is a level of precision. A call or loop that costs too much on one is redone on a lower one.
type Precision uint8

// The levels.
const (
	PrecisionFull    Precision = iota // calls are followed in full context, and loops unrolled
	PrecisionShared                   // calls share contexts and a weak heap
	PrecisionWeak                     // no contexts
	PrecisionLeast                    // and objects that are mixed up are merged
	PrecisionOutline                  // functions are taken for unknown code
)

// Env is the host that a program runs in.
type Env uint8

// The hosts.
const (
	EnvNode Env = iota
	EnvNone     // ECMAScript alone
)

// ShortcutMode says when analysed code runs on V8.
type ShortcutMode uint8

// The modes.
const (
	ShortcutsOn         ShortcutMode = iota // where it is expected to pay
	ShortcutsOff                            // never
	ShortcutsWholeCalls                     // a run that cannot finish its call is thrown away
	ShortcutsEager                          // wherever possible, to test the bridge
)

// withDefaults checks the options and fills in the limits.
func (o Options) withDefaults() (Options, error) {
	t := o.Tuning
	o.Node = cmp.Or(o.Node, nodeversion.Oldest)
	switch {
	case len(o.Entries) == 0:
		return o, errors.New("no entry to analyse")
	case slices.Contains(o.Entries, ""):
		return o, errors.New("the name of an entry is empty")
	case len(o.Entries) > 1 && !o.Script:
		return o, fmt.Errorf("a program of modules has one entry, not %d", len(o.Entries))
	case o.Library && o.Script:
		return o, errors.New("a script has no exports, so it cannot be analysed as a library")
	case o.Env > EnvNone || o.Shortcuts > ShortcutsEager || t.Precision > PrecisionOutline:
		return o, errors.New("unknown host, shortcut mode or precision")
	case o.Node != NodeInUse && !nodeversion.IsModelled(o.Node):
		return o, fmt.Errorf("no model of Node %d: the versions are 20, 22 and 24", o.Node)
	case min(o.Timeout, t.ShortcutTimeout) < 0, min(o.MaxMemory, t.ShortcutFuel, t.ShortcutMemory, int64(o.Confirm)) < 0:
		return o, errors.New("a limit cannot be negative")
	}
	if o.Timeout == 0 {
		o.Timeout = DefaultTimeout
	}
	if o.MaxMemory == 0 {
		o.MaxMemory = DefaultMaxMemory
	}
	return o, nil
}
