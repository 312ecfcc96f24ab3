// Itinera designs, runs and prints Italian station interlockings.
package main

import (
	"os"

	"itinera/app"
)

func main() { os.Exit(app.Main(os.Args[1:])) }
