package cli

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"itinera/app/internal/actions"
	"itinera/interlocking/message"
)

// outputFlags are the options that name a file to write, in whichever command.
var outputFlags = []string{"output", "pdf", "junit", "aiger", "certificate", "counterexample", "prescriptions", "adopt", "findings"}

// updates are the options that may name the project which their command changes. That is its last operand but one.
var updates = []string{"audit --adopt", "merge --output"}

// checkOutputs refuses, before any work, an output that is an input, another output, read-only or misnamed.
func (c *console) checkOutputs(cmd *cobra.Command, operands []string) (err error) {
	var outputs []string
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		path := flag.Value.String()
		if err != nil || path == "" || !slices.Contains(outputFlags, flag.Name) {
			return
		}
		inputs := slices.Clone(operands)
		if slices.Contains(updates, cmd.Name()+" --"+flag.Name) {
			inputs = slices.Delete(inputs, len(inputs)-2, len(inputs)-1)
		}
		if since := cmd.Flags().Lookup("since"); since != nil {
			inputs = append(inputs, since.Value.String())
		}
		switch {
		case slices.ContainsFunc(inputs, func(input string) bool { return c.readsFrom(input, path) }):
			err = actions.At(path, 0, message.New("this command reads that file, and leaves it as it is (choose another name)"))
		case slices.ContainsFunc(outputs, func(other string) bool { return sameOutput(other, path) }):
			err = actions.At(path, 0, message.New("two options would write this one file (give each its own)"))
		default:
			err = cmp.Or(actions.CheckWritable(path), checkExtension(cmd, flag, path))
		}
		outputs = append(outputs, path)
	})
	return err
}

// checkExtension refuses a report that is named as another kind of file than it is.
func checkExtension(cmd *cobra.Command, flag *pflag.Flag, path string) error {
	review, _ := cmd.Flags().GetBool("review") // Only export has this option.
	switch {
	case review, flag.Name == "pdf", flag.Name == "prescriptions":
		return actions.CheckExtension(path, ".pdf")
	case flag.Name == "findings":
		return actions.CheckExtension(path, ".csv")
	case cmd.Name() == "register":
		return actions.CheckExtension(path, ".xlsx")
	default:
		return nil
	}
}

// readsFrom reports whether an operand, which may be "-" or FILE@REV, stands for a file.
func (c *console) readsFrom(operand, path string) bool {
	file, _, _ := actions.SplitRevision(operand)
	input, err := os.Stat(file)
	if stdin, isFile := c.Stdin.(*os.File); operand == "-" && isFile {
		input, err = stdin.Stat()
	}
	output, outputErr := os.Stat(path)
	return err == nil && outputErr == nil && output.Mode().IsRegular() && os.SameFile(input, output)
}

// sameOutput lets two options share a device, such as /dev/null.
func sameOutput(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	if errA != nil || errB != nil {
		return filepath.Clean(a) == filepath.Clean(b)
	}
	return first.Mode().IsRegular() && os.SameFile(first, second)
}

// writeIfAsked writes a file unless its path is empty, and tells of any warnings.
func (c *console) writeIfAsked(path string, write func(path string) ([]message.Message, error)) error {
	if path == "" {
		return nil
	}
	warnings, err := write(path)
	for _, warning := range warnings {
		c.tell(actions.At(path, 0, warning))
	}
	return err
}
