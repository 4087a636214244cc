package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/format"
)

// checkFolder refuses a path that is neither a folder nor free to become one.
func checkFolder(path string) error {
	if path == "" {
		return nil
	}
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err == nil && !info.IsDir() {
		err = errors.New("it is not a folder")
	}
	return cannotWrite(path, err)
}

// writeWitnesses writes the scripts of --witness-dir. It replaces only what are such scripts too.
func (s *settings) writeWitnesses(reports []*sealjs.Report) error {
	if s.witnessDir == "" {
		return nil
	}
	if err := os.MkdirAll(s.witnessDir, 0o777); err != nil {
		return cannotWrite(s.witnessDir, err)
	}
	var failures []error
	for _, script := range format.Scripts(reports, s.style, s.analysis, s.witnessDir) {
		path := filepath.Join(s.witnessDir, script.Name)
		if old, err := os.ReadFile(path); err == nil && !bytes.HasPrefix(old, []byte(format.ScriptMark)) {
			failures = append(failures, cannotWrite(path, errors.New("another file has that name")))
			continue
		}
		failures = append(failures, writeFile(path, func(w io.Writer) error {
			_, err := io.WriteString(w, script.Text)
			return err
		}))
	}
	return errors.Join(failures...)
}
