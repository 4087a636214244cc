package sealjs_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/sealjs/sealjs"
)

func TestAnalyzeReturnsFromWorkThatIsDeaf(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.js")
	if err := os.WriteFile(path, []byte("1"), 0o666); err != nil {
		t.Fatal(err)
	}
	release := make(chan struct{})
	defer close(release)
	report, err := sealjs.Analyze(t.Context(), sealjs.Options{
		Entries: []string{path}, Timeout: time.Millisecond, Opened: func(string) { <-release },
	})
	if !errors.Is(err, context.DeadlineExceeded) || report.Status != sealjs.Incomplete || !report.MayThrow {
		t.Errorf("got %+v, %v", report, err)
	}
}
