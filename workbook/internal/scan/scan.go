// Package scan finds the chain on each sheet of a workbook and reads it.
//
// A sheet goes through these steps:
//
//  1. find the headers (header.go) and settle what their columns hold (roles*.go)
//  2. find the settings around the table (settings.go, requirement.go, notes.go)
//  3. tell dimensions from totals and notes (rows.go, line*.go, totals.go)
//  4. decide whether that is a chain (recognise.go), and report doubts about it (doubts.go)
//  5. read the settings (setting_values.go, limits.go) and each dimension (dimension.go, size.go, sign.go),
//     and hold them against what else the sheet says (twice.go, sign_doubts.go, own_result.go)
//
// The first four only judge cells, and read their numbers leniently. Values come from the last alone.
package scan

import (
	"cmp"
	"slices"

	"tolchain/calc"
	"tolchain/templates"
	"tolchain/workbook/internal/a1"
	"tolchain/workbook/internal/follow"
	"tolchain/workbook/internal/grid"
	"tolchain/workbook/internal/label"
	"tolchain/workbook/internal/notation"
)

// The limits of a sheet.
const (
	maxRows   = 2000
	maxCount  = 10_000
	maxTrials = 100_000_000
	maxLot    = 10_000_000
)

// Problem is a problem at its place in the file.
type Problem struct {
	Severity    calc.Severity
	Sheet, Cell string
	Code        string
	Values      map[string]any
}

// Sheet is what was found on a sheet.
type Sheet struct {
	Name     string
	IsChain  bool // if not, Problems may say what it lacks
	Language templates.Language

	Title, Drawing, Revision, Author string
	Recipients                       []string
	FormulaText                      string

	Chain     *calc.Chain // nil if Problems holds an error
	Problems  []Problem
	Placement grid.Placement

	places   places
	borrowed []grid.Input // the cells of other sheets that its sizes are taken from
	plain    bool         // it has neither directions nor limits
}

// Book reads the sheets of one workbook. It is not safe for concurrent use.
type Book struct {
	cells      *follow.Book
	vocabulary *label.Vocabulary
	sheets     int
	data       dataStore
}

// NewBook prepares to read the cells with the labels of the vocabulary.
func NewBook(cells *grid.Book, vocabulary *label.Vocabulary) *Book {
	return &Book{cells: follow.NewBook(cells), vocabulary: vocabulary, sheets: len(cells.Sheets)}
}

// reader holds what is known of a sheet while it is read.
type reader struct {
	*Book
	*Sheet
	grid     *grid.Sheet
	merges   merges
	table    *table
	settings map[label.Label]setting
	taken    map[position]bool // the cells of the settings
	style    notation.Style
	signs    signs

	chain        calc.Chain
	unit         notation.Unit      // of the chain
	general      notation.Tolerance // for rows that have none
	distribution calc.Distribution  // for rows that name none
	links        []*link            // those that could be read
	ids          map[string]string  // by ID, and by ID and name in lower case
	model        string             // of a fitted chain
	errors       int
	said         map[[2]string]bool // cell and code
}

// Read returns the chain on a sheet, or says why there is none.
func (b *Book) Read(sheet *grid.Sheet) *Sheet {
	if refused := b.refuseOverlong(sheet); refused != nil {
		return refused
	}
	r, rows := b.recognise(sheet)
	if !r.IsChain {
		r.warnOfChainOnItsSide()
		return r.Sheet
	}
	return r.read(rows)
}

// recognise decides whether the sheet holds a chain, and finds the rows of its dimensions.
func (b *Book) recognise(sheet *grid.Sheet) (*reader, []grid.Row) {
	r := &reader{Book: b, Sheet: &Sheet{Name: sheet.Name}, grid: sheet, merges: indexMerges(sheet), said: map[[2]string]bool{}}
	tables := r.findTables()
	if len(tables) == 0 {
		return r, nil
	}
	r.table = chooseTable(tables)
	r.Language = r.table.language()
	r.findSettings()
	r.style = r.numberStyle()
	rows := r.dimensionRows()
	if r.IsChain = r.isChain(rows); r.IsChain {
		r.warnOfEarlierTables(tables)
	}
	return r, rows
}

func (r *reader) read(rows []grid.Row) *Sheet {
	r.checkHeaders(rows)
	r.readChain(rows)
	r.finish()
	r.noteBorrowed(rows)
	return r.Sheet
}

func (r *reader) readChain(rows []grid.Row) {
	r.chain.Name = r.Name
	r.Placement = grid.Placement{Sheet: r.Name, HeaderRow: r.table.bottom}
	r.noteInput(r.Name, r.table.area(rows))
	r.settleSigns(rows)
	r.readUnit(rows)
	r.readSettings()
	if len(rows) > maxRows {
		r.fail(r.firstCell(rows[maxRows]), "too_many_rows", values{"limit": maxRows})
		return
	}
	ids := r.identify(rows)
	for i, row := range rows {
		r.readLink(row, ids[i])
	}
	r.warnOfBareLimits()
	if r.errors == 0 {
		r.warnOfThousandths()
		r.checkDirections(rows)
		r.checkOwnResult(rows)
		r.warnOfResultsAsLimits()
		r.readResponse()
		r.readFormula()
	}
}

// finish hands out the chain, or else all that is wrong with it.
func (r *reader) finish() {
	for _, link := range r.links {
		r.chain.Dimensions = append(r.chain.Dimensions, link.Dimension)
		r.Placement.Rows = append(r.Placement.Rows, link.row.Number)
		r.places.rows = append(r.places.rows, link.places)
	}
	if r.errors == 0 {
		r.Chain = &r.chain
	} else if len(r.links) > 0 {
		for _, p := range calc.Validate(&r.chain) {
			r.Problems = append(r.Problems, r.Locate(p))
		}
	}
	slices.SortStableFunc(r.Problems, func(a, b Problem) int {
		rowA, columnA, _ := a1.ParseCell(a.Cell)
		rowB, columnB, _ := a1.ParseCell(b.Cell)
		return cmp.Or(cmp.Compare(a.Sheet, b.Sheet), cmp.Compare(rowA, rowB), cmp.Compare(columnA, columnB))
	})
}

type values = map[string]any

func (r *reader) fail(at cell, code string, v values) {
	r.errors++
	r.report(calc.Error, at, code, v)
}

func (r *reader) warn(at cell, code string, v values) { r.report(calc.Warning, at, code, v) }

func (r *reader) report(severity calc.Severity, at cell, code string, v values) {
	if at.Column == 0 && r.table != nil { // the table has no such column
		at.Column = int32(r.table.left)
	}
	p := Problem{Severity: severity, Sheet: cmp.Or(at.sheet, r.Name), Cell: at.address(), Code: code, Values: v}
	if key := [2]string{p.Sheet + "!" + p.Cell, code}; !r.said[key] {
		r.said[key] = true
		r.Problems = append(r.Problems, p)
	}
}

// name gives a label in the language of the sheet, for a message.
func (r *reader) name(l label.Label) string { return l.In(r.Language) }

func (r *reader) noteInput(sheet string, area grid.Range) {
	inputs := r.Placement.Inputs
	// Cells above one another, as settings are, become one range.
	if n := len(inputs) - 1; n >= 0 && inputs[n].Sheet == sheet && inputs[n].Left == area.Left && inputs[n].Right == area.Right &&
		area.Top <= inputs[n].Bottom+1 && inputs[n].Top <= area.Bottom+1 {
		inputs[n].Range = a1.Union(inputs[n].Range, area)
		return
	}
	r.Placement.Inputs = append(r.Placement.Inputs, grid.Input{Sheet: sheet, Range: area})
}
