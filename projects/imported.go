package projects

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Imported is a project made from another format, with all that was guessed, repaired or left out.
type Imported struct {
	Project station.Project
	Report  []message.Message
}
