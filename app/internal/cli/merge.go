package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/merge"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// merging is one run of the merge command.
type merging struct {
	*console
	out, prefer        string
	ours, theirs, both []int
	// oursPath is the file of our copy, and read what it held.
	oursPath string
	read     []byte
	hasBase  bool
}

func (c *console) mergeCommand() *cobra.Command {
	m := &merging{console: c}
	cmd := &cobra.Command{
		Use:   "merge [BASE] OURS THEIRS -o OUT [--ours N,…] [--theirs N,…] [--both N,…] [--prefer SIDE]",
		Short: locale.T("Merges two copies of a project, by object and by value, and lists their conflicts"),
		Example: `  itinera merge sent.toml mine.toml returned.toml -o merged.toml
  itinera merge sent.toml mine.toml returned.toml -o merged.toml --theirs 1,3 --prefer ours`,
		Args: operands(2, 3),
		RunE: m.run,
	}
	cmd.Flags().StringVarP(&m.out, "output", "o", "", locale.T("the merged project, which may be OURS"))
	cmd.Flags().IntSliceVar(&m.ours, "ours", nil, locale.T("the conflicts in which our version stays"))
	cmd.Flags().IntSliceVar(&m.theirs, "theirs", nil, locale.T("the conflicts in which their version is taken"))
	cmd.Flags().IntSliceVar(&m.both, "both", nil, locale.T("the conflicts in which both are kept, where that is offered"))
	cmd.Flags().StringVar(&m.prefer, "prefer", "", locale.T("the side that wins all other conflicts: ours or theirs"))
	return cmd
}

func (m *merging) run(cmd *cobra.Command, args []string) error {
	if m.out == "" {
		return usageError(cmd, message.New("name the merged project with -o"))
	}
	merger, err := m.open(cmd, args)
	if err != nil {
		return err
	}
	choices, err := m.choices()
	if err != nil {
		return usageError(cmd, message.From(err))
	}
	result := merger.Merge(choices)
	for number, choice := range choices.ByNumber {
		i := slices.IndexFunc(result.Conflicts, func(c merge.Conflict) bool { return c.Number == number })
		if i < 0 {
			return message.New("there is no conflict {1}", message.Number(number))
		} else if result.Conflicts[i].Choice != choice {
			return message.New("in conflict {1} only one version can be kept", message.Number(number))
		}
	}
	m.list(result)
	if open := len(result.Undecided()); open > 0 {
		return m.giveUp(open, merger.Marked(choices))
	}
	checked := merger.Check(cmd.Context(), result.Project)
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	for _, line := range actions.MergeWarnings(result, checked) {
		m.print(locale.Say(line.Text))
	}
	if err := m.write(projects.Write(checked.Project)); err != nil || !checked.Broken {
		return err
	}
	m.tell(actions.At(m.out, 0, message.New("the copies merge, but the result has errors that neither had")))
	return errNo
}

func (m *merging) open(cmd *cobra.Command, args []string) (*merge.Merger, error) {
	m.oursPath = args[len(args)-2]
	ours, read, err := actions.Read(m.oursPath)
	if err != nil {
		return nil, err
	}
	theirs, _, err := actions.Read(args[len(args)-1])
	if err != nil {
		return nil, err
	}
	var base *station.Project
	if len(args) == 3 {
		if base, err = actions.ReadBase(args[0]); err != nil {
			return nil, err
		}
	}
	if base == nil {
		var letter string
		if base, letter = merge.CommonIssue(ours.Project, theirs.Project); base != nil {
			m.print(locale.T("The base is revision {1}, the last that both copies hold.", letter))
		} else {
			m.print(locale.T("There is no base, so every difference is a conflict."))
		}
	}
	m.read, m.hasBase = read, base != nil
	return merge.New(cmd.Context(), base, ours.Project, theirs.Project), nil
}

func (m *merging) choices() (merge.Choices, error) {
	rest, known := map[string]merge.Choice{"": merge.Undecided, "ours": merge.KeepOurs, "theirs": merge.TakeTheirs}[m.prefer]
	choices := merge.Choices{ByNumber: map[int]merge.Choice{}, Rest: rest}
	if !known {
		return choices, message.New(`"{1}" is not one of: {2}`, m.prefer, "ours, theirs")
	}
	for choice, numbers := range map[merge.Choice][]int{merge.KeepOurs: m.ours, merge.TakeTheirs: m.theirs, merge.KeepBoth: m.both} {
		for _, number := range numbers {
			if other, chosen := choices.ByNumber[number]; chosen && other != choice {
				return choices, message.New("conflict {1} is given two choices", message.Number(number))
			}
			choices.ByNumber[number] = choice
		}
	}
	return choices, nil
}

var conflictHeadings = map[merge.Choice]message.Template{
	merge.Undecided: "conflict {1}: {2}: {3}", merge.KeepOurs: "kept ours in {1}: {2}: {3}",
	merge.TakeTheirs: "took theirs in {1}: {2}: {3}", merge.KeepBoth: "kept both in {1}: {2}: {3}",
}

func (m *merging) list(result merge.Result) {
	for _, change := range result.Incoming {
		m.print(locale.Say(message.Compose("from theirs: {1}", change.Line())))
	}
	for _, conflict := range result.Conflicts {
		m.print(locale.Say(message.Compose(conflictHeadings[conflict.Choice], message.Literal(message.Number(conflict.Number)), conflict.Object, conflict.What)))
		for side, label := range []message.Template{merge.Base: "  base:   {1}", merge.Ours: "  ours:   {1}", merge.Theirs: "  theirs: {1}"} {
			if version := conflict.Say(merge.Side(side), "; "); !version.IsZero() && (m.hasBase || merge.Side(side) != merge.Base) {
				m.print(locale.Say(message.Compose(label, version)))
			}
		}
		if conflict.AllowsBoth && conflict.Choice == merge.Undecided {
			m.print(locale.T("  both can be kept"))
		}
	}
}

// giveUp leaves a result that cannot pass for a clean one. Somebody's own copy is
// not spoilt with markers, but git's temporary file is: git makes it the working file.
func (m *merging) giveUp(conflicts int, marked []byte) error {
	count, outcome := message.Number(conflicts), message.New("it is left as it was")
	if !m.replacesOurs() || m.writesForGit() {
		if err := m.write(marked); err != nil {
			return err
		}
		outcome = message.New("it holds both versions between markers, and is no project yet")
	}
	m.tell(actions.At(m.out, 0, message.Compose("{1} {1|conflict|conflicts}, so {2} (choose with --ours N, --theirs N or --prefer)", message.Literal(count), outcome)))
	return errNo
}

func (m *merging) replacesOurs() bool {
	ours, errOurs := os.Stat(m.oursPath)
	out, errOut := os.Stat(m.out)
	return errOurs == nil && errOut == nil && os.SameFile(ours, out)
}

// writesForGit reports whether OUT is git's temporary file, whose content git keeps itself.
func (m *merging) writesForGit() bool { return strings.HasPrefix(filepath.Base(m.out), ".merge_file_") }

func (m *merging) write(text []byte) error {
	if m.replacesOurs() && m.writesForGit() {
		return actions.UpdateProject(m.out, m.read, text)
	}
	return m.writeIfAsked(m.out, func(path string) ([]message.Message, error) { return actions.WriteProject(path, text) })
}
