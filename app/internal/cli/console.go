package cli

import (
	"bufio"
	"io"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// console is where a command prints. Write errors surface when it is flushed.
type console struct {
	Environment
	out *bufio.Writer
}

func (c *console) print(line string) { _, _ = c.out.WriteString(line + "\n") }

// tell writes a message to standard error, after the results so far.
func (c *console) tell(m message.Message) {
	_ = c.out.Flush()
	_, _ = io.WriteString(c.Stderr, locale.Say(m)+"\n") // There is nowhere left to report it.
}

// tellOfErrors tells of the errors. Of the warnings it tells only those about lost overrides, since these change the results.
func (c *console) tellOfErrors(opened actions.Opened) {
	for _, finding := range opened.Findings {
		if finding.Fault.IsError() || finding.Fault == station.StaleOverride || finding.Fault == station.UnreadableOverride {
			c.tell(opened.Locate(finding))
		}
	}
}

func (c *console) open(cmd *cobra.Command, path string) (actions.Opened, error) {
	opened, err := actions.Open(cmd.Context(), path)
	c.tellOfErrors(opened)
	return opened, err
}

// soundDesign opens a project for a command that cannot work with errors in it.
func (c *console) soundDesign(cmd *cobra.Command, path string) (*derive.Design, error) {
	opened, err := c.open(cmd, path)
	if err == nil && opened.Design == nil {
		err = errNo
	}
	return opened.Design, err
}

// read reads a file, or standard input for "-", and says how messages name it.
func (c *console) read(path string) (data []byte, name string, err error) {
	if path == "-" {
		path = "stdin"
		data, err = projects.ReadAll(c.Stdin)
	} else {
		data, err = projects.ReadBytes(path)
	}
	if err != nil {
		return nil, path, actions.At(path, 0, message.From(err))
	}
	return data, path, nil
}
