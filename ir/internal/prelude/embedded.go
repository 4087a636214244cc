//go:build precompiled

package prelude

import _ "embed"

//go:embed library.image
var embedded string
