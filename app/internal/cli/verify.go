package cli

import (
	"strings"
	"time"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/prover"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
)

type verifyFlags struct {
	counterexample, aiger, pdf string
	patience                   time.Duration
}

func (c *console) verifyCommand() *cobra.Command {
	var flags verifyFlags
	cmd := &cobra.Command{
		Use:     "verify FILE [--counterexample OUT] [--aiger OUT] [--pdf OUT]",
		Short:   locale.T("Proves the interlocking safe, or shows a scenario that breaks it"),
		Example: "  itinera verify station.toml --counterexample breach.txt --pdf proof.pdf",
		Args:    operands(1, 1),
		RunE:    func(cmd *cobra.Command, args []string) error { return c.verify(cmd, args[0], flags) },
	}
	cmd.Flags().StringVar(&flags.counterexample, "counterexample", "", locale.T("write the first scenario that breaks a property, if there is one"))
	cmd.Flags().StringVar(&flags.aiger, "aiger", "", locale.T("write the model as binary AIGER"))
	cmd.Flags().StringVar(&flags.pdf, "pdf", "", locale.T("write the report as a PDF"))
	cmd.Flags().DurationVar(&flags.patience, "patience", prover.DefaultPatience, locale.T("the solver's time for one problem, past which that is undecided"))
	return cmd
}

func (c *console) verify(cmd *cobra.Command, path string, flags verifyFlags) error {
	d, err := c.soundDesign(cmd, path)
	if err != nil {
		return err
	}
	l := logic.Compile(d)
	if flags.aiger != "" {
		if err := actions.WriteBytes(flags.aiger, verify.AIGER(l)); err != nil {
			return err
		}
	}
	result, err := prover.Prove(cmd.Context(), l, verify.Options{Progress: c.progress()}, flags.patience)
	if err != nil {
		return err
	}
	first := ""
	for _, line := range actions.ProofLines(d, result) {
		if c.print(locale.Say(line.Text)); line.Script != "" && first == "" {
			first = "# " + strings.Join(strings.Fields(locale.Say(line.Text)), " ") + "\n" + line.Script
			c.print("              " + strings.ReplaceAll(strings.TrimSpace(line.Script), "\n", "\n              "))
		}
	}
	c.print(locale.Say(actions.ProofVerdict(result)))
	if flags.counterexample != "" && first != "" {
		if err := actions.WriteBytes(flags.counterexample, []byte(first)); err != nil {
			return err
		}
	}
	if err := c.writeIfAsked(flags.pdf, func(path string) ([]message.Message, error) { return actions.WriteProof(d, result, path) }); err != nil {
		return err
	}
	return map[verify.Verdict]error{verify.Broken: errNo, verify.Undecided: errUndecided}[result.Verdict()]
}
