package workbook

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tolchain/report/table"
	"tolchain/templates"
	"tolchain/workbook/internal/label"
	"tolchain/workbook/internal/xlsx"
	"tolchain/workbook/internal/xlsxtest"
)

// repeated returns a workbook that has one sheet n times, and then a sheet of notes.
func repeated(t *testing.T, n int, rows ...[]any) []byte {
	t.Helper()
	var sheets []string
	for i := range n {
		sheets = append(sheets, fmt.Sprint("S", i), xlsxtest.Data(rows...))
	}
	return xlsxtest.Book(append(sheets, "Notes", xlsxtest.Data([]any{"Released"}))...).Zip(t)
}

func TestChainsAreCountedBeforeTheyAreRead(t *testing.T) {
	header, vocabulary := []any{"Benennung", "Richtung", "Nennmaß", "Toleranz"}, must(label.NewVocabulary(nil))
	for name, c := range map[string]struct {
		data  []byte
		early bool
		want  string
	}{
		"at the limit":      {repeated(t, maxChains, header, []any{"A", "+", 10, 0.1}), false, "de 500 "},
		"past it":           {repeated(t, maxChains+1, header, []any{"A", "+", 10, 0.1}), true, "de 0 error ! too_many_chains"},
		"made of formulas":  {repeated(t, maxChains+1, header, []any{`="A"`, "=1", "=5*2", "=1/10"}), false, "de 0 error ! too_many_chains"},
		"forms left unused": {repeated(t, maxChains+1, header, []any{`=""`, `=""`, `=""`, `=""`}), false, "en 0 warning ! no_chain"},
	} {
		book := Read("x.xlsx", c.data, Options{})
		got, early := fmt.Sprint(book.Language, " ", len(book.Sheets), " ", problemCodes(book.Problems)), new(Book).hasTooManyChains(c.data, vocabulary)
		if got != c.want || early != c.early {
			t.Errorf("%s: got %q, early %v", name, got, early)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// errorsOf stands for the report on a book.
func errorsOf(book *Book) Results {
	results := Results{Language: templates.English, Summary: []table.Table{{Columns: []table.Column{{}}, Rows: [][]table.Cell{{{Text: "See there", Link: "Long"}}}}}}
	for _, sheet := range book.Sheets {
		results.Sheets = append(results.Sheets, SheetResults{Verdict: table.Cell{Text: "Error"}, Sentence: "Found: " + problemCodes(sheet.Problems)})
	}
	return results
}

const overlong = 20_001

func TestOverlongSheetIsRefusedAndLeftAsItIs(t *testing.T) {
	parts := xlsxtest.Book("Long", xlsxtest.Data(plainChain(overlong)...))
	book := Read("x.xlsx", parts.Zip(t), Options{})
	if got := problemCodes(book.Sheets[0].Problems); got != "error Long!A2003 too_many_rows" {
		t.Fatalf("got %s", got)
	}
	data, refusal := book.WithResults(errorsOf(book))
	if refusal != nil {
		t.Fatal(refusal)
	}
	if written := xlsxtest.Unzip(t, data); written[xlsxtest.Sheet1] != parts[xlsxtest.Sheet1] || !strings.Contains(written["xl/worksheets/sheet2.xml"], "Long") {
		t.Error("the sheet has changed, or no summary links to it")
	}

	data = must(book.ResultsCopy(errorsOf(book)))
	if text := fmt.Sprint(xlsxtest.Unzip(t, data)); !IsResultsCopy(data) || !strings.Contains(text, "too_many_rows") || strings.Contains(text, "Disc") {
		t.Error("the copy is none, lacks the error, or has rows")
	}
}

func TestChainThatBecomesOverlongLosesItsOldResults(t *testing.T) {
	book := Read("x.xlsx", xlsxtest.Book("Long", xlsxtest.Data(plainChain(30)...)).Zip(t), Options{})
	results := errorsOf(book)
	results.Sheets[0].Sentence = "Old numbers"
	data, _ := book.WithResults(results)
	parts := xlsxtest.Unzip(t, data)
	if !strings.Contains(parts[xlsxtest.Sheet1], "Old numbers") {
		t.Fatal("no results were written")
	}
	const row = `<row><c t="str"><v>Shim</v></c><c><v>1</v></c><c><v>2</v></c><c><v>0.1</v></c></row>`
	parts.Replace(xlsxtest.Sheet1, "</sheetData>", strings.Repeat(row, overlong)+"</sheetData>")
	book = Read("x.xlsx", parts.Zip(t), Options{})
	data, _ = book.WithResults(errorsOf(book))
	if sheet := xlsxtest.Unzip(t, data)[xlsxtest.Sheet1]; strings.Contains(sheet, "Old numbers") || !strings.Contains(sheet, "too_many_rows") {
		t.Error("the old results have not given way to the error")
	}
}

func TestShortChainOnALongSheetIsRead(t *testing.T) {
	rows := slices.Concat(plainChain(3), slices.Repeat([][]any{{nil, nil, nil, nil, nil, nil, 10.51}}, overlong))
	data := xlsxtest.Book("Long", xlsxtest.Data(rows...)).Zip(t)
	book := Read("x.xlsx", data, Options{})
	if chain := book.Chains()[0]; chain == nil || len(chain.Dimensions) != 3 {
		t.Fatalf("read %+v", book.Sheets[0].Problems)
	}
	if data, _ = book.WithResults(errorsOf(book)); must(xlsx.Open(data)).Sheets[0].Area.Cells == 0 {
		t.Error("it got no results")
	}
}
