package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// checkOutput refuses a path that is one of the inputs, or that cannot be a file.
func checkOutput(path string, inputs []string) error {
	output, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		_, err = os.Stat(filepath.Dir(path))
		return cannotWrite(path, err)
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	if output.IsDir() {
		return cannotWrite(path, errors.New("it is a folder"))
	}
	for _, name := range inputs {
		if input, err := os.Stat(name); err == nil && os.SameFile(input, output) {
			return cannotWrite(path, errors.New("it is an input of the analysis"))
		}
	}
	return nil
}

func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// writeFile replaces a file all at once, or leaves it as it was. A device or a
// pipe cannot be replaced, and is written to.
func writeFile(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err != nil {
		return cannotWrite(path, replace(path, 0o666, write))
	}
	if !old.Mode().IsRegular() {
		return cannotWrite(path, fill(path, 0, 0, write))
	}
	target, err := filepath.EvalSymlinks(path)
	if err == nil {
		err = replace(target, old.Mode().Perm(), write)
	}
	return cannotWrite(path, err)
}

func replace(path string, mode fs.FileMode, write func(io.Writer) error) error {
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".sealjs-%x.tmp", rand.Uint64()))
	defer os.Remove(temporary)
	if err := fill(temporary, os.O_CREATE|os.O_EXCL, mode, write); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

func fill(path string, flags int, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, mode)
	if err != nil {
		return err
	}
	if err := write(file); err != nil {
		file.Close()
		return err
	}
	return file.Close()
}
