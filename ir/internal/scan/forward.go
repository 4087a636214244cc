// Package scan forwards to the package's new place, for the files that still import it from here.
package scan

import "github.com/sealjs/sealjs/internal/scan"

// The types.
type (
	Token  = scan.Token
	Tokens = scan.Tokens
	Kind   = scan.Kind
)

// The functions.
var (
	Scan  = scan.Scan
	Parse = scan.Parse
)

// The constants.
const (
	End        = scan.End
	Word       = scan.Word
	String     = scan.String
	Literal    = scan.Literal
	Punct      = scan.Punct
	MaxNesting = scan.MaxNesting
)
