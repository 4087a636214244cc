package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestABoundLibraryWorksAsBefore(t *testing.T) {
	for binding, want := range map[string]int{"now": 4, "lazy": 3} {
		dir := t.TempDir()
		run := func(words string) string {
			t.Helper()
			command := exec.CommandContext(t.Context(), "sh", "-c", words)
			command.Dir = dir
			output, err := command.CombinedOutput()
			if err != nil {
				t.Fatalf("%s: %v\n%s", words, err, output)
			}
			return string(output)
		}
		for name, text := range map[string]string{
			"library.c": `#include <stdlib.h>
				int count = 1;
				const int fixed[] = {500000};
				int called(void) { return 10; }
				int listed(void) { return 200; }
				int taken(void) { return 3000; }
				int (*table[])(void) = {listed};
				int sum(void) { int (*volatile f)(void) = taken; const int *volatile p = fixed; return *p + count + called() + table[0]() + f() + atoi("40000"); }`,
			"program.c": `#include <stdio.h>
				extern int count; int sum(void);
				int main(void) { count = 5; printf("%d", sum()); }`,
		} {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		run("cc -shared -fPIC -Wl,-z," + binding + " -o libsum.so library.c && cc -o program program.c ./libsum.so")
		library := filepath.Join(dir, "libsum.so")
		data, _ := os.ReadFile(library)
		if bound, err := bind(data); err != nil || bound != want && strings.TrimSpace(run("uname -m")) == "x86_64" {
			t.Errorf("%s: bound %d references, not %d: %v", binding, bound, want, err)
		}
		if err := rewrite(library); err != nil {
			t.Fatal(err)
		}
		if got := run("./program"); got != "543215" {
			t.Errorf("%s: the program prints %s", binding, got)
		}
		data, _ = os.ReadFile(library)
		if bound, err := bind(data); bound != 0 || err != nil {
			t.Errorf("%s: %d references were left: %v", binding, bound, err)
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	if _, err := bind([]byte("INPUT(libnode.so.108)")); err == nil {
		t.Error("a linker script is taken for a library")
	}
}
