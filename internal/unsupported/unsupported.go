// Package unsupported recognises the kinds of code that sealjs has no model of, and says so in plain words.
package unsupported

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/sealjs/sealjs/internal/scan"
)

const verdict = " not supported"

// IsCause reports whether the cause of an error is one of this package's.
func IsCause(cause string) bool { return strings.Contains(cause, verdict+": sealjs ") }

// The reasons that need no file or name to be told.
const (
	Browser = "browser code is" + verdict + ": sealjs models Node alone"
	Tests   = "tests are" + verdict + ": sealjs has no model of Jest, Mocha or their kin"
	Flow    = "Flow is" + verdict + ": sealjs reads JavaScript and TypeScript, so analyse the code with its types removed"
)

// File says why a file of this name cannot be analysed, or gives "".
func File(path string) string {
	kind := map[string]string{
		".html": "HTML pages", ".htm": "HTML pages", ".vue": "Vue components", ".svelte": "Svelte components",
		".astro": "Astro components", ".coffee": "CoffeeScript files",
	}[strings.ToLower(filepath.Ext(path))]
	if kind == "" {
		return ""
	}
	return kind + " (" + filepath.Ext(path) + ") are" + verdict + ": sealjs reads JavaScript and TypeScript that run on Node"
}

// Global says why a variable that Node does not define is missing, or gives "".
// It leaves out names such as name and event, which are more often slips.
func Global(name string) string {
	const (
		browser = "window document location history localStorage sessionStorage customElements HTMLElement XMLHttpRequest " +
			"requestAnimationFrame getComputedStyle matchMedia MutationObserver IntersectionObserver DOMParser navigator self importScripts"
		tests = "describe it test expect jest beforeEach afterEach beforeAll afterAll before after suite specify xit xdescribe fit fdescribe vi jasmine"
	)
	switch {
	case slices.Contains(strings.Fields(browser), name):
		return "'" + name + "' is a global of the browser, and " + Browser
	case slices.Contains(strings.Fields(tests), name):
		return "'" + name + "' is a global of a test runner, and " + Tests
	}
	return ""
}

// IsFlow reports whether a text that is no JavaScript says that it is Flow, or has syntax that Flow alone has.
func IsFlow(text string) bool {
	tokens := scan.Scan(text)
	start := 0
	for tokens.At(start).Kind == scan.String || tokens.Are(start, ";") {
		start++
	}
	head := text
	if start < len(tokens) {
		head = text[:tokens[start].Start]
	}
	if strings.Contains(head, "@flow") || strings.Contains(head, "@noflow") {
		return true
	}
	for i := range tokens {
		if tokens.Are(i, "import", "typeof") || tokens.Are(i, "opaque", "type") || tokens.Are(i, "{", "|") || tokens.Are(i, ":", "?") {
			return true
		}
	}
	return false
}
