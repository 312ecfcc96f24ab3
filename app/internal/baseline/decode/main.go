// Decode only decodes a project file with go-toml. The benchmarks hold itinera against it.
package main

import (
	"log"
	"os"

	"github.com/pelletier/go-toml/v2"
)

type project struct {
	Nodes []struct {
		ID string
		At [2]float64
	}
	Tracks []struct {
		From, To, Section string
		Length            float64
	}
	Points []struct {
		ID, Node, Toe, Normal, Reverse string
		Speed                          int
	}
	Signals []struct{ ID, Role, Place, Node, Toward string }
}

func main() {
	data, err := os.ReadFile(os.Args[1])
	if err == nil {
		err = toml.Unmarshal(data, &project{})
	}
	if err != nil {
		log.Fatal(err)
	}
}
