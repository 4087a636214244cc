package loader

import (
	"os"
	"path/filepath"
	"unicode/utf8"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/ir/internal/ownfiles"
)

// largestOwnFile is the size of the largest file whose contents are known.
const largestOwnFile = 4 << 20

// packageFiles answers the questions of the model of node:fs.
type packageFiles struct {
	*loader
	own      *ownfiles.Files
	counted  int // how many of the loader's files had their packages added
	contents map[string][]byte
	entries  map[string][]os.DirEntry
}

// All but the first two are for a path that ownKind knows, and give undefined if they have no answer.
func (l *loader) packageFileQuestions() map[string]question {
	p := &packageFiles{loader: l, own: ownfiles.New(), contents: map[string][]byte{}, entries: map[string][]os.DirEntry{}}
	entry := func(convert func(os.DirEntry) code.Const) question {
		return func(q *query) code.Const { return item(p.list(q.text(0)), q.index(1), convert) }
	}
	return map[string]question{
		"noteWrite":     p.askNoteWrite, // (path, anywhere): see ownfiles.Write
		"ownKind":       p.askKind,      // (absolute path): 'file', 'folder', 'missing' or undefined
		"ownText":       p.fromContents(decoded),
		"ownBytes":      p.fromContents(asLatin1),
		"ownSize":       p.fromContents(func(data []byte) code.Const { return number(len(data)) }),
		"ownEntryCount": p.askEntryCount,
		"ownEntryName":  entry(func(e os.DirEntry) code.Const { return text(e.Name()) }), // (folder, index)
		"ownEntryKind":  entry(entryKind),
	}
}

func (l *loader) look(path string) {
	if l.options.Looked != nil {
		l.options.Looked(path)
	}
}

func (p *packageFiles) kind(path string) ownfiles.Kind {
	if p.options.UnknownFiles {
		return ownfiles.Unknown
	}
	if p.counted < len(p.files) {
		p.counted = len(p.files)
		for file := range p.files {
			if root := p.resolver.Root(filepath.Dir(file)); root != "" {
				p.own.AddPackage(root)
			} else if folder := filepath.Dir(file); !isCommonFolder(folder) {
				p.own.AddPackage(folder)
			}
		}
	}
	return p.own.Kind(path)
}

// isCommonFolder reports whether a folder holds much besides the modules in it, and so cannot stand in for their package.
func isCommonFolder(folder string) bool {
	home, _ := os.UserHomeDir()
	return folder == filepath.Dir(folder) || folder == home || folder == os.TempDir()
}

func (p *packageFiles) askKind(q *query) code.Const {
	kind := p.kind(q.text(0))
	if kind == ownfiles.Unknown {
		return code.Const{}
	}
	p.look(filepath.Clean(q.text(0)))
	return text(string(kind))
}

func (p *packageFiles) askNoteWrite(q *query) code.Const {
	if !p.own.AddWrite(ownfiles.Write{Path: q.text(0), Anywhere: q.arg(1).Kind == code.True}) {
		q.err = code.ErrRetracted
	}
	return boolean(true)
}

func (p *packageFiles) fromContents(convert func([]byte) code.Const) question {
	return func(q *query) code.Const {
		path := q.text(0)
		if p.kind(path) != ownfiles.File {
			return code.Const{}
		}
		data, seen := p.contents[path]
		if !seen {
			p.options.Opened(filepath.Clean(path))
			data = readSmallFile(path)
			p.contents[path] = data
		}
		if data == nil {
			return code.Const{}
		}
		return convert(data)
	}
}

func readSmallFile(path string) []byte {
	if info, err := os.Stat(path); err != nil || info.Size() > largestOwnFile {
		return nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	return data
}

func decoded(data []byte) code.Const {
	if !utf8.Valid(data) {
		return code.Const{}
	}
	return text(string(data))
}

func asLatin1(data []byte) code.Const {
	units := make([]uint16, len(data))
	for i, b := range data {
		units[i] = uint16(b)
	}
	return code.Const{Kind: code.String, Text: jsstr.FromUnits(units)}
}

// list gives nil if the folder is not known. Like Node, it sorts the names by their bytes.
func (p *packageFiles) list(folder string) []os.DirEntry {
	if p.kind(folder) != ownfiles.Folder {
		return nil
	}
	entries, seen := p.entries[folder]
	if !seen {
		p.look(filepath.Clean(folder) + "/")
		if found, err := os.ReadDir(folder); err == nil {
			entries = append([]os.DirEntry{}, found...)
		}
		p.entries[folder] = entries
	}
	return entries
}

func (p *packageFiles) askEntryCount(q *query) code.Const {
	if entries := p.list(q.text(0)); entries != nil {
		return number(len(entries))
	}
	return code.Const{}
}

func entryKind(entry os.DirEntry) code.Const {
	switch {
	case entry.IsDir():
		return text(string(ownfiles.Folder))
	case entry.Type().IsRegular():
		return text(string(ownfiles.File))
	}
	return code.Const{}
}
