package format

import (
	"fmt"
	"strings"
	"unicode/utf16"
)

// lineHashes returns the primaryLocationLineHash of each line, as GitHub computes it for a result that has
// none: a polynomial hash of the next 100 code units that are not spaces or tabs, and how often that has occurred.
func lineHashes(text string) []string {
	const window, base, endOfFile = 100, 37, 0xffff
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", " ", "", "\t", "").Replace(text)
	units := append(utf16.Encode([]rune(text)), endOfFile)
	var hashes []string
	seen := map[uint64]int{}
	for start := range units {
		// JavaScript ends a line at the last two as well, and the lines of places are JavaScript's.
		if start > 0 && units[start-1] != '\n' && units[start-1] != '\u2028' && units[start-1] != '\u2029' {
			continue
		}
		var hash uint64
		for i := start; i < start+window; i++ {
			if hash *= base; i < len(units) {
				hash += uint64(units[i])
			}
		}
		seen[hash]++
		hashes = append(hashes, fmt.Sprintf("%x:%d", hash, seen[hash]))
	}
	return hashes
}
