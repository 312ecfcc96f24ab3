package cli

import (
	"context"
	"os"
	"os/signal"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/prover"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
)

type verifyFlags struct {
	counterexample, aiger, certificate, pdf string
	patience                                time.Duration
	json                                    bool
}

// endings gives the exit status of each verdict that is no pass.
var endings = map[verify.Standing]error{verify.StandsBroken: errNo, verify.StandsUndecided: errUndecided, verify.StandsEmpty: errUndecided}

func (c *console) verifyCommand() *cobra.Command {
	var flags verifyFlags
	cmd := &cobra.Command{
		Use:   "verify FILE [--json] [--counterexample OUT] [--certificate OUT] [--aiger OUT] [--pdf OUT]",
		Short: locale.T("Proves the interlocking safe, or shows a scenario that breaks it"),
		Example: `  itinera verify station.toml --counterexample breach.txt --pdf proof.pdf
  itinera verify station.toml --json --certificate proof.aig`,
		Args: operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return c.verify(cmd, args[0], flags) },
	}
	cmd.Flags().BoolVar(&flags.json, "json", false, locale.T("print the verdict, the properties and the reservations as JSON"))
	cmd.Flags().StringVar(&flags.counterexample, "counterexample", "", locale.T("write a scenario that breaks a property, if there is one"))
	cmd.Flags().StringVar(&flags.certificate, "certificate", "", locale.T("if the station is proved, write evidence that ABC can confirm, as binary AIGER"))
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
	if err := c.writeIfAsked(flags.aiger, func(path string) ([]message.Message, error) {
		if model := prover.AIGER(d); model != nil {
			return nil, actions.WriteBytes(path, model)
		}
		return []message.Message{message.New("the model is not written, since it would not fit in memory")}, nil
	}); err != nil {
		return err
	}
	result, certificate := c.prove(cmd.Context(), d, flags)
	lines := actions.ProofLines(d, result)
	shown := actions.PlainestBreach(lines)
	if !flags.json {
		c.printProof(lines, shown, result)
	} else if err := c.printProofJSON(result); err != nil {
		return err
	}
	if flags.counterexample != "" && shown >= 0 {
		script := "# " + strings.Join(strings.Fields(locale.Say(lines[shown].Text)), " ") + "\n" + lines[shown].Script
		if err := actions.WriteBytes(flags.counterexample, []byte(script)); err != nil {
			return err
		}
	}
	if err := c.writeIfAsked(flags.certificate, func(path string) ([]message.Message, error) {
		if certificate == nil {
			return []message.Message{message.Compose("no certificate is written, since the station is not proved ({1})", result.Standing().Word())}, nil
		}
		return nil, actions.WriteBytes(path, certificate)
	}); err != nil {
		return err
	}
	if err := c.writeIfAsked(flags.pdf, func(path string) ([]message.Message, error) { return actions.WriteProof(d, result, path) }); err != nil {
		return err
	}
	return endings[result.Standing()]
}

// prove ends undecided on Ctrl+C. A second Ctrl+C ends the program.
func (c *console) prove(ctx context.Context, d *derive.Design, flags verifyFlags) (result verify.Result, certificate []byte) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop)
	defer c.clearProgress()
	options := verify.Options{Progress: c.progress(), Patience: &flags.patience}
	var err error
	if flags.certificate == "" {
		result, err = prover.Prove(ctx, d, options)
	} else {
		result, certificate, err = prover.Certify(ctx, d, options)
	}
	if err != nil {
		return prover.Undecided(message.New("The proof was cancelled.")), nil
	}
	return result, certificate
}

func (c *console) printProof(lines []actions.Line, shown int, result verify.Result) {
	const indent = "              "
	for i, line := range lines {
		c.print(locale.Say(line.Text))
		if i == shown {
			c.print(indent + strings.ReplaceAll(strings.TrimSpace(line.Script), "\n", "\n"+indent))
		}
	}
	c.print(locale.Say(result.Summary()))
}
