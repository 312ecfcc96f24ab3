package message

import "strings"

// Suggest asks "did you mean…?" if one of the known words is close to the typed
// one, and otherwise returns the fallback advice.
func Suggest(typed string, known []string, fallback Message) Message {
	best, least := "", min(3, 1+(len(typed)+1)/2)
	for _, word := range known {
		if abs(len(word)-len(typed)) >= least {
			continue
		}
		if d := editDistance(strings.ToLower(typed), strings.ToLower(word)); d < least {
			best, least = word, d
		}
	}
	if best == "" {
		return fallback
	}
	return New(`did you mean "{1}"?`, best)
}

func abs(n int) int { return max(n, -n) }

func editDistance(a, b string) int {
	const longestWord = 200
	if len(a) > longestWord {
		return longestWord
	}
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			replace := diagonal
			if a[i] != b[j] {
				replace++
			}
			diagonal = row[j+1]
			row[j+1] = min(replace, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
