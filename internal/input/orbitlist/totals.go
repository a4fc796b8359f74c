package orbitlist

import (
	"fmt"
	"math"
	"slices"
	"unicode"
)

// The labels of the rows that a spreadsheet adds below its data.
var (
	totalLabel     = lazily(`(?i)^[*_\s]*((grand|sub|overall|running)[- ]?)?(totals?|totale|totaal|sum|sums|summe|somme|suma|somma|gesamt|gesamtsumme|gesamtergebnis|итого|合计|合計|Σ|∑)[*_:=\s]*(\(.*\))?$|^\pL.* (?-i:Total)$`)
	statisticLabel = lazily(`(?i)^[*_\s]*(mean|average|avg|median|std|stdev|std\.? ?dev|count|mittelwert|moyenne)[*_.:=\s]*$`)
)

// totals tells the rows that sum up a table from its data, by their label and by one column.
type totals struct {
	column    int
	all, part float64 // the column's sums: from the top, and from the last total
	rows      int
}

// skips reports whether a row is a total. One that has the label and is no sum may be anything, and is an error.
func (t *totals) skips(cells []string) (bool, error) {
	var cell string
	if t.column < len(cells) {
		cell = cells[t.column]
	}
	x, errNumber := number("", cell)
	label := slices.IndexFunc(cells, func(cell string) bool {
		return cell != "" && !unicode.IsDigit(rune(cell[0])) && (totalLabel.MatchString(cell) || statisticLabel.MatchString(cell))
	})
	if label < 0 {
		t.all, t.part, t.rows = t.all+x, t.part+x, t.rows+1
		return false, nil
	}
	isSum := func(sum float64) bool { return math.Abs(x-sum) <= lastDigit(cell)+1e-3*math.Abs(sum) }
	if errNumber != nil || t.rows > 0 && totalLabel.MatchString(cells[label]) && (isSum(t.all) || isSum(t.part)) {
		t.part = 0
		return true, nil
	}
	return false, fmt.Errorf("the row is labelled %s, so it may only sum up the others: delete it, or else change that label", quote(cells[label]))
}
