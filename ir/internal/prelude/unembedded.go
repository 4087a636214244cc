//go:build !precompiled

package prelude

const embedded = ""
