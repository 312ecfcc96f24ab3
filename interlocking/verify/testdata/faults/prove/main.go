// Prove proves the project on its standard input, and prints the standing and the broken
// properties as JSON. It fails if one of those has no breach, or a script that does not parse.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/verify"
	"itinera/projects"
)

type verdict struct {
	Standing verify.Standing
	Broken   []verify.Property
}

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		return err
	}
	file, err := projects.Read(text)
	if err != nil {
		return err
	}
	derived := derive.OnDemand(ctx, file.Project)
	if derived.Design == nil {
		return fmt.Errorf("the project has errors: %v", derived.Findings)
	}
	result, err := verify.Prove(ctx, logic.Compile(derived.Design), verify.Options{})
	if err != nil {
		return err
	}
	found := verdict{Standing: result.Standing()}
	for _, outcome := range result.Outcomes {
		if outcome.Verdict != verify.Broken {
			continue
		}
		if err := checkBreaches(derived.Design, outcome.Breaches); err != nil {
			return fmt.Errorf("property %d: %w", outcome.Property, err)
		}
		found.Broken = append(found.Broken, outcome.Property)
	}
	return json.NewEncoder(os.Stdout).Encode(found)
}

func checkBreaches(design *derive.Design, breaches []verify.Breach) error {
	if len(breaches) == 0 {
		return errors.New("it is broken with no breach")
	}
	for _, breach := range breaches {
		commands, err := scenario.Parse(design, breach.Script)
		if err != nil {
			return fmt.Errorf("%w, in:\n%s", err, breach.Script)
		}
		if len(commands) == 0 {
			return fmt.Errorf("%w: the script is empty", breach.What)
		}
	}
	return nil
}
