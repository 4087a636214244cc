package check

import (
	"slices"
	"testing"
)

func TestEveryWarningNamesAFile(t *testing.T) {
	got := withFiles([]string{"outcome.go:1:1: odd bytes", "the search was cut short", "the search stopped: no model"}, "a.js")
	if want := []string{"outcome.go:1:1: odd bytes", "a.js: the search was cut short", "a.js: the search stopped: no model"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
