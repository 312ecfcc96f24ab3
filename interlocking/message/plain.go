package message

import "maps"

// either is the template of Either. As it stands it prints {1} alone, since both plural forms of {2} are empty.
// Catalog.Plain translates it as "{2}".
const either Template = "{1}{2||}"

// Either says one thing to those who read the project's file, and another to those who see only the drawing.
// The first may quote keys and ids. The second is rendered by a catalog that is [Catalog.Plain].
func Either(inFile, plain Message) Message { return Compose(either, inFile, plain) }

// Plain returns a copy of a catalog that speaks of the railway, and not of the file.
func (c Catalog) Plain() Catalog {
	plain := Catalog{}
	maps.Copy(plain, c)
	plain[either] = "{2}"
	return plain
}
