// Command cmd compiles the library, and writes its image to the file that is its argument.
package main

import (
	"fmt"
	"os"

	"github.com/sealjs/sealjs/ir/internal/prelude"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "name the file for the image")
		os.Exit(2)
	}
	image, err := prelude.Pack()
	if err == nil {
		err = os.WriteFile(os.Args[1], image, 0o666)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
