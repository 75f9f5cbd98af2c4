package xlsx

import (
	"fmt"
	"testing"

	"tolchain/workbook/internal/grid"
	"tolchain/workbook/internal/xlsxtest"
)

func shown(cell grid.Cell) string {
	if cell.Kind == grid.Number || cell.Kind == grid.Bool {
		return fmt.Sprint(cell.Number)
	}
	return map[grid.Kind]string{grid.Text: "text ", grid.Unknown: "unknown "}[cell.Kind] + cell.Text
}

func TestFormulasWithoutStoredValues(t *testing.T) {
	cases := [][2]string{
		{"A1*2", "5"},
		{"B1+1", "6"},
		{"SUM('Jo''s data'!A:A)/COUNT('jo''s data'!A1:A9)", "2"},
		{"Half*2+Stored", "101"},
		{"1/3", "0.333333333333333"},
		{"0.1*3", "0.3"},
		{"A1/1E7", "2.5e-07"},
		{"-A1^2", "6.25"},
		{"2^3^2", "64"},
		{"10%*A1", "0.25"},
		{"A1>2", "1"},
		{"Z9", "0"},
		{"Z9+1", "1"},
		{`"+"&A1`, "text +2.5"},
		{`"1.250"`, "text 1.250"},
		{`IF(A1>9,1,"")`, ""},
		{`VLOOKUP(3,'Jo''s data'!A1:B2,2,FALSE)`, "text h7"},
		{"ROUND(SQRT(A1),2)", "1.58"},
		{"1/0", "#DIV/0!"},
		{"SUM(C1,1)", "unknown unsupported"},
		{"LET(x,1,x)", "unknown unsupported"},
		{"NOSUCH(1)", "unknown unsupported"},
		{"IFERROR(NOSUCH(1),5)", "unknown unsupported"},
		{"IFERROR(D1,0)", "unknown unsupported"},
		{`INDIRECT("A1")`, "unknown unsupported"},
		{"[1]Other!A1", "unknown unsupported"},
		{"Gone!A1", "unknown unsupported"},
		{"SUM(Z1:XFC1000000)", "unknown unsupported"},
		{"1+", "unknown unsupported"},
		{`COMBIN(A1*2,2)*1E9+FACT(3)`, "1.0000000006e+10"},
		{`REPT("(,""",FACT(2))`, `text (,"(,"`},
		{"COMBIN(1E15,1E14)", "unknown unsupported"},
		{"IFERROR(fact(FACT(A1*6)),1)", "unknown unsupported"},
		{`LEN(REPT("),",MAX(1,2E9)))`, "unknown unsupported"},
		{`LEN(REPT(REPT("ab",9999),9999))`, "unknown unsupported"},
		{"SUM(MUNIT(30000))", "unknown unsupported"},
		{"E1", "unknown circular"},
		{"SUM(A:A)", "unknown circular"},
		{"Loop", "unknown circular"},
	}
	for _, c := range cases {
		book := xlsxtest.Book("S", xlsxtest.Data([]any{2.5, "=A1*2", "=1/0", "=NOSUCH()", "=F1+1", "=E1+1"}, []any{"=" + c[0]}),
			"Jo's data", xlsxtest.Data([]any{1, "g6", "=7"}, []any{3, "h7"}))
		book.Replace("xl/worksheets/sheet2.xml", "<f>7</f>", "<f>7</f><v>96</v>")
		book.Replace(xlsxtest.Workbook, "</sheets>", `</sheets><definedNames><definedName name="half">9</definedName>`+
			`<definedName name="Half" localSheetId="0">S!$A$1/2+1.25</definedName><definedName name="Stored">'Jo''s data'!$C$1</definedName>`+
			`<definedName name="Loop">Loop+1</definedName></definedNames>`)
		if got := shown(cellAt(open(t, book).Cells.Sheets[0], "A2")); got != c[1] {
			t.Errorf("%s: got %q, want %q", c[0], got, c[1])
		}
	}
}

func TestZerosThatStandForNoValue(t *testing.T) {
	book := oneRow(`<c><f>2*3</f><v>0</v></c><c><f>NOSUCH()</f><v>0</v></c>`)
	for _, want := range []string{"0, 0", "6, unknown unsupported"} {
		sheet := open(t, book).Cells.Sheets[0]
		if got := shown(cellAt(sheet, "A1")) + ", " + shown(cellAt(sheet, "B1")); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		book.Replace(xlsxtest.Workbook, "</sheets>", `</sheets><calcPr fullCalcOnLoad="1"/>`)
	}
}

func BenchmarkCalculate(b *testing.B) {
	rows := [][]any{{1}}
	for i := 1; i < 2000; i++ {
		rows = append(rows, []any{fmt.Sprintf("=A%d+0.5", i)})
	}
	data := xlsxtest.Book("S", xlsxtest.Data(rows...)).Zip(b)
	for b.Loop() {
		_, err := Open(data)
		xlsxtest.Check(b, err)
	}
}
