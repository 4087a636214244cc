package format

import (
	"encoding/json"

	"github.com/sealjs/sealjs"
)

// WitnessLines describes the input that triggers a finding of the program that starts at entry.
func WitnessLines(f sealjs.Finding, entry string) []string {
	if f.Witness == nil {
		return nil
	}
	text, _ := json.Marshal(f.Witness) // it holds only text and valid JSON
	return []string{entry + " with " + string(text)}
}
