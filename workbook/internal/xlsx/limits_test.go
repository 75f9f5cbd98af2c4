package xlsx

import (
	"fmt"
	"strings"
	"testing"

	"tolchain/workbook/internal/grid"
	"tolchain/workbook/internal/xlsxtest"
)

func TestAllowanceIsForTheWholeFile(t *testing.T) {
	full := perFile
	t.Cleanup(func() { perFile = full })
	perFile = allowance{values: 1000, elements: 1000, formulaBytes: 1000}
	shared := `<row><c><f t="shared" si="0">1+2+3+4+56</f><v>1</v></c>` + strings.Repeat(`<c><f t="shared" si="0"/><v>1</v></c>`, 60) + "</row>"
	for name, sheet := range map[string]string{
		"cells":           "<sheetData>" + strings.Repeat("<row><c><v>1</v></c></row>", 600) + "</sheetData>",
		"elements":        strings.Repeat("<a/>", 600),
		"shared formulas": "<sheetData>" + shared + "</sheetData>",
		"hidden columns":  `<cols><col min="1" max="600" hidden="1"/></cols><sheetData><row><c r="XFD1"><v>1</v></c></row></sheetData>`,
	} {
		_, errOne := Open(xlsxtest.Book("A", sheet).Zip(t))
		_, errTwo := Open(xlsxtest.Book("A", sheet, "B", sheet).Zip(t))
		if errOne != nil || fmt.Sprint(errTwo) != "file_unpacks_too_large" {
			t.Errorf("%s: one sheet gives %v, two give %v", name, errOne, errTwo)
		}
	}
}

func TestReadingStopsAtTheAllowance(t *testing.T) {
	full := perFile
	t.Cleanup(func() { perFile = full })
	perFile.values = 1000
	const many = 200_000
	for name, book := range map[string]xlsxtest.Parts{
		"cells": xlsxtest.Book("S", "<sheetData>"+strings.Repeat("<row><c><v>1</v></c></row>", many)+"</sheetData>"),
		"texts": xlsxtest.Book("S", "").With("sharedStrings", "sst", strings.Repeat("<si/>", 5*many)),
	} {
		var err error
		data := book.Zip(t)
		if bytes := allocated(func() { _, err = Open(data) }); fmt.Sprint(err) != "file_unpacks_too_large" || bytes > 10<<20 {
			t.Errorf("%s: got %v after allocating %d bytes", name, err, bytes)
		}
	}
}

func TestTooManyCellsAreRefusedBeforeAnyIsKept(t *testing.T) {
	full := perFile
	t.Cleanup(func() { perFile = full })
	perFile.values = 300_000
	row := "<row>" + strings.Repeat(`<c><v>1</v></c><c t="inlineStr"><is><t>a</t></is></c><c><v></v></c>`, 50) + "</row>"
	sheet := func(rows int) string { return "<sheetData>" + strings.Repeat(row, rows) + "</sheetData>" }
	if _, err := Open(xlsxtest.Book("A", sheet(1500), "B", sheet(1500)).Zip(t)); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	var err error
	data := xlsxtest.Book("A", sheet(1500), "B", sheet(1510)).Zip(t)
	if bytes := allocated(func() { _, err = Open(data) }); fmt.Sprint(err) != "file_unpacks_too_large" || bytes > 1<<20 {
		t.Errorf("past it: got %v after allocating %d bytes", err, bytes)
	}
}

func TestSheetsAreCountedNoFurtherThanNeeded(t *testing.T) {
	for _, c := range []struct {
		sheets string
		more   bool
		looks  int
	}{{"xx", false, 0}, {"xxx", true, 3}, {"x-x-xxxx", true, 5}, {"x--x", false, 3}, {"-x-x-", false, 5}} {
		var sheets []string
		for i, kind := range c.sheets {
			sheets = append(sheets, fmt.Sprint("S", i), xlsxtest.Data([]any{string(kind)}))
		}
		looks := 0
		more := HasMore(xlsxtest.Book(sheets...).Zip(t), 2, func(sheet *grid.Sheet) bool { looks++; return sheet.At(1, 1).Text == "x" })
		if more != c.more || looks != c.looks {
			t.Errorf("%s: %v after %d looks", c.sheets, more, looks)
		}
	}
}

func TestFarFormulasAndOddRowsCostLittle(t *testing.T) {
	for name, rows := range map[string]string{
		"a formula in the last cell":  `<row r="1048576"><c r="XFD1048576"><f>1+1</f></c></row>`,
		"a formula that reads it":     `<row r="2"><c><f>XFD1048576</f></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`,
		"a row of other than cells":   "<row>" + strings.Repeat("<a/>", 50_000) + "</row>",
		"a cell nested without limit": "<row><c>" + strings.Repeat("<a>", 50_000) + strings.Repeat("</a>", 50_000) + "</c></row>",
	} {
		var file *File
		var err error
		data := xlsxtest.Book("Far", "<sheetData>"+rows+"</sheetData>", "Near", xlsxtest.Data([]any{"=2*3"})).Zip(t)
		if bytes := allocated(func() { file, err = Open(data) }); err != nil || bytes > 10<<20 {
			t.Fatalf("%s: got %v after allocating %d bytes", name, err, bytes)
		}
		if got := cellAt(file.Cells.Sheets[1], "A1"); got.Kind != grid.Number || got.Number != 6 {
			t.Errorf("%s: another sheet's formula gives %+v", name, got)
		}
	}
}
