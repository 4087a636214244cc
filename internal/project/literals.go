package project

import (
	"cmp"
	"context"
	"os"
	"path"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/sealjs/sealjs/internal/scan"
	"github.com/sealjs/sealjs/internal/source"
	"github.com/sealjs/sealjs/internal/unsupported"
)

// Files are read outside the analyses and their limits, so these bound the memory that it takes.
const (
	mostScanned  = 512 << 10 // bytes of one file, whose tokens take some twenty times as much
	mostScanners = 4
	filesAtOnce  = 128
	longestPath  = 300
)

// use is how a string stands in a text.
type use uint8

const (
	plain        use = iota
	declared         // in an import or export declaration
	typesOnly        // the same, but the compiler may drop it
	called           // in require or import()
	calledAtOnce     // in require, outside any block
)

type literal struct {
	text string
	use  use
}

// scanned is what a file says, before its strings are resolved.
type scanned struct {
	role     Role
	literals []literal
	computes bool
}

// scanAll finds the strings of some files. Once ctx has ended, it leaves files out.
func (p *Project) scanAll(ctx context.Context, names []string) []scanned {
	results := make([]scanned, len(names))
	var group sync.WaitGroup
	var large sync.Mutex
	read := func(name string) (found scanned) {
		if info, err := os.Stat(p.Absolute(name)); err == nil && info.Size() > 16*mostScanned {
			large.Lock()
			defer large.Unlock()
			defer runtime.GC()
		}
		// A file that cannot be read names nothing. If a program needs it, its analysis says so.
		if ctx.Err() == nil {
			if file, err := source.Read(p.Absolute(name)); err == nil {
				found = scanFile(name, file.Text).detached()
			}
		}
		return found
	}
	workers := min(runtime.GOMAXPROCS(0), mostScanners)
	for first := range workers {
		group.Go(func() {
			for i := first; i < len(names); i += workers {
				results[i] = read(names[i])
			}
		})
	}
	group.Wait()
	return results
}

// detached has each string once, and does not keep the file's text alive.
func (s scanned) detached() scanned {
	slices.SortFunc(s.literals, func(a, b literal) int { return cmp.Or(cmp.Compare(a.text, b.text), cmp.Compare(a.use, b.use)) })
	s.literals = slices.Clone(slices.Compact(s.literals))
	for i := range s.literals {
		s.literals[i].text = strings.Clone(s.literals[i].text)
	}
	return s
}

func scanFile(name, text string) scanned {
	switch {
	case len(text) > mostScanned:
		return scanLarge(name, text)
	case unsupported.File(name) != "":
		return scanMarkup(text)
	}
	return scanScript(name, text)
}

// scanLarge reads the start of a bundle or of data, and of the rest only what follows the words that can name a module.
// Those may stand in a comment or a string, so what they name counts as used, but never as needed.
func scanLarge(name, text string) scanned {
	found := scanFile(name, text[:mostScanned])
	found.computes = true
	for _, word := range []string{"require", "import", "from", "src"} {
		for _, rest, more := strings.Cut(text[mostScanned-2*longestPath:], word); more; _, rest, more = strings.Cut(rest, word) {
			after := strings.TrimLeft(rest[:min(len(rest), 2*longestPath)], " \t\r\n(=")
			if after == "" || !strings.Contains("'\"`", after[:1]) {
				continue
			}
			if specifier, _, closed := strings.Cut(after[1:], after[:1]); closed {
				found.literals = append(found.literals, literal{specifier, called})
			}
		}
	}
	return found
}

func scanScript(name, text string) (found scanned) {
	tokens := scan.Scan(text)
	typed := strings.Contains(path.Ext(name), "ts")
	found.role, found.computes = roleOfText(text, tokens), strings.HasSuffix(name, "x") // JSX imports its runtime
	for i, token := range tokens {
		loads := (token.Text == "require" || token.Text == "import") && tokens.Are(i+1, "(")
		if _, isLiteral := tokens.CallArgument(i, token.Text); loads && !isLiteral {
			found.computes = true
		}
		if token.Kind != scan.String && token.Text[0] != '`' || len(token.Text) > longestPath {
			continue
		}
		l := literal{text: strings.Trim(token.Text, "'\"`")}
		switch {
		case tokens.Are(i-1, "from"), tokens.Are(i-1, "import"):
			if l.use = declared; typed {
				l.use = typesOnly
			}
		case tokens.Are(i-2, "import", "(") && typed:
			l.use = typesOnly
		case tokens.Are(i-2, "require", "(") && token.Depth == 1 && !slices.Contains([]string{"?", ":", "&", "|", ")", "else", "=>"}, tokens.At(i-3).Text):
			l.use = calledAtOnce
		case tokens.Are(i-2, "require", "("), tokens.Are(i-2, "import", "("):
			l.use = called
		}
		found.literals = append(found.literals, l)
	}
	return found
}

// scanMarkup finds the scripts of a page, and the imports of a component.
func scanMarkup(text string) (found scanned) {
	pattern := regexp.MustCompile(`(\bsrc\s*=|\bfrom|\bimport\s*\(?|\brequire\s*\()\s*["']([^"'\n]{1,300})["']`)
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		l := literal{match[2], typesOnly}
		if strings.HasPrefix(match[1], "src") {
			l.text, _, _ = strings.Cut(l.text, "?")
			l.use = plain
		}
		found.literals = append(found.literals, l)
	}
	return found
}
