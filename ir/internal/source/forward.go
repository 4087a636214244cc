// Package source forwards to the package's new place, for the files that still import it from here.
package source

import "github.com/sealjs/sealjs/internal/source"

// The types.
type (
	Error  = source.Error
	File   = source.File
	Edit   = source.Edit
	Edited = source.Edited
	Lines  = source.Lines
)

// The functions.
var (
	New       = source.New
	Read      = source.Read
	FileError = source.FileError
	NewLines  = source.NewLines
	Apply     = source.Apply
)

// The constants.
const (
	MaxSize = source.MaxSize
)
