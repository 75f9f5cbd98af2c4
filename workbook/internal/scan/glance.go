package scan

import (
	"slices"

	"tolchain/templates"
	"tolchain/workbook/internal/grid"
)

// How many of a sheet's rows are looked at to tell that a limit is passed, before the rest costs anything.
const (
	rowsForChain  = 100
	rowsForExcess = 10 * maxRows
)

// StartsChain reports whether the first rows of a sheet hold a chain, and in which language. It needs
// no other sheet, and takes a formula without a value for an empty cell.
func (b *Book) StartsChain(sheet *grid.Sheet) (templates.Language, bool) {
	head := headOf(sheet, rowsForChain)
	for i, row := range head.Rows {
		head.Rows[i].Cells = slices.DeleteFunc(slices.Clone(row.Cells), func(c grid.Cell) bool { return c.Kind == grid.Unknown })
	}
	head.Rows = slices.DeleteFunc(head.Rows, func(row grid.Row) bool { return len(row.Cells) == 0 })
	r, _ := b.recognise(head)
	return r.Language, r.IsChain
}

// refuseOverlong returns the error of a very long sheet whose first rows are too many for a chain, or nil.
func (b *Book) refuseOverlong(sheet *grid.Sheet) *Sheet {
	if len(sheet.Rows) <= rowsForExcess {
		return nil
	}
	r, rows := b.recognise(headOf(sheet, rowsForExcess))
	if !r.IsChain || len(rows) <= maxRows {
		return nil
	}
	found := r.read(rows)
	found.Placement.Overlong = true
	return found
}

func headOf(sheet *grid.Sheet, rows int) *grid.Sheet {
	head := *sheet
	head.Rows = slices.Clone(sheet.Rows[:min(len(sheet.Rows), rows)])
	return &head
}
