package cli

import (
	"strings"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/projects"
)

// printImported prints an import's counts, and then its topics under their headings. Unless whole, each has only a few examples.
func (c *console) printImported(imported projects.Imported, whole bool) {
	for _, line := range imported.Counts {
		c.print(locale.Say(line))
	}
	const examples = 5
	shortened := false
	for i, topic := range imported.Topics {
		if i == 0 || topic.Weight != imported.Topics[i-1].Weight {
			c.print("\n" + locale.Say(topic.Weight.Heading()))
		}
		shown := topic.Few(examples)
		isLong := len(shown) < len(topic.Subjects)
		if whole {
			shown = topic.Subjects
		}
		shortened = shortened || isLong && !whole
		c.print(topicText(topic, shown, topic.Sentences || whole && isLong))
	}
	if shortened {
		c.print("\n" + locale.T("Add --full to list them all."))
	}
}

// topicText puts the count in the margin. The subjects follow on its line, or take a line each.
func topicText(topic projects.Topic, shown []projects.Subject, lineEach bool) string {
	const margin = "      "
	var labels []message.Message
	for _, s := range shown {
		labels = append(labels, s.Label())
	}
	if more := len(topic.Subjects) - len(shown); more > 0 {
		labels = append(labels, message.New("and {1} more", message.Number(more)))
	}
	count := margin
	if len(shown) > 0 {
		count = message.Number(len(topic.Subjects)) + "  "
		count = strings.Repeat(" ", max(len(margin)-len(count), 0)) + count
	}
	if lineEach {
		const next = "\n  " + margin
		return count + strings.TrimSuffix(locale.Say(topic.Title()), " …") + next + locale.Say(message.Join(next, labels...))
	}
	return count + locale.Say(message.Compose(topic.Cause, message.Join(", ", labels...)))
}
