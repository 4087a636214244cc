// Package resolve forwards to the package's new place, for the files that still import it from here.
package resolve

import "github.com/sealjs/sealjs/internal/resolve"

// The types.
type (
	Resolver = resolve.Resolver
	Request  = resolve.Request
	Target   = resolve.Target
	Failure  = resolve.Failure
)

// The functions.
var (
	New          = resolve.New
	IsBuiltin    = resolve.IsBuiltin
	Builtins     = resolve.Builtins
	SearchPaths  = resolve.SearchPaths
	CheckJSON    = resolve.CheckJSON
	IsDependency = resolve.IsDependency
)

// The constants.
const ()
