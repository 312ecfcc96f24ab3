package projects

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed examples/*.toml
var examples embed.FS

// ExampleNames lists the embedded examples in alphabetical order.
func ExampleNames() []string {
	paths, _ := fs.Glob(examples, "examples/*.toml") // The pattern is well formed.
	for i, path := range paths {
		paths[i] = strings.TrimSuffix(strings.TrimPrefix(path, "examples/"), ".toml")
	}
	return paths
}

// Example returns the text of an embedded example.
func Example(name string) ([]byte, bool) {
	data, err := examples.ReadFile("examples/" + name + ".toml")
	return data, err == nil
}

// DefaultExample is the example that opens when no file is named.
const DefaultExample = "fiera-sampolo"
