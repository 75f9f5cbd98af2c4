package a1

import (
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"A1": "A1", "$aa$10": "AA10", "XFD1048576": "XFD1048576", "C3:A1": "A1:C3", "B:D": "B:D", "$2:$3": "2:3",
		"": "", "A": "", "7": "", "A0": "", "XFE1": "", "A1048577": "", "A1:B": "", "A1x": "",
	} {
		got := ""
		if r, ok := Parse(text); ok {
			got = Range(r)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestRefs(t *testing.T) {
	for formula, want := range map[string]string{
		`SUM(A1:B2,Data!C:C)*1.5E+3`:    `SUM() A1:B2 'Data'!C:C`,
		`'Jo''s A1'!$B$2&"C3 ""D4"""`:   `'Jo''s A1'!$B$2`,
		`LOG10(Maß_1)+Blatt1!Lokal`:     `LOG10() Maß_1 Lokal`,
		`Table1[[#This Row],[A1]]+[@B]`: `? ?`,
		`[1]Other!A1+Jan:Mar!B2`:        `? ?`,
		`IF(#REF!,#DIV/0!,#N/A)`:        `IF()`,
		`A1:INDEX(2:3,1)`:               `A1 INDEX() 2:3`,
	} {
		var got []string
		for ref := range Refs(formula) {
			got = append(got, map[Kind]string{Cells: ref.String(), Name: ref.Word, Function: ref.Word + "()", Foreign: "?"}[ref.Kind])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %s", formula, got)
		}
	}
}

func TestShift(t *testing.T) {
	for formula, want := range map[string]string{
		`A1+$A1+A$1+$A$1`:           `B3+$A3+B$1+$A$1`,
		`SUM(A:A,1:1,$B$3:A1)`:      `SUM(B:B,3:3,B3:$B$3)`,
		`'A1!'!A1&"A1"&LOG10(A1_x)`: `'A1!'!B3&"A1"&LOG10(A1_x)`,
		`[1]S!A1+Jan:Mar!A1`:        `[1]S!B3+Jan:Mar!B3`,
		`XFD1`:                      `#REF!`,
	} {
		if got := Shift(formula, 2, 1); got != want {
			t.Errorf("%s: got %s, want %s", formula, got, want)
		}
	}
}

func FuzzRefs(f *testing.F) {
	f.Add(`SUM('a''b'!$A$1:B2,T[[x]'],"s""",1:2,#REF!)`)
	f.Fuzz(func(t *testing.T, formula string) {
		end := 0
		for ref := range Refs(formula) {
			if ref.Start < end || ref.End <= ref.Start || ref.End > len(formula) {
				t.Fatal(ref.Start, ref.End, "is out of place")
			}
			end = ref.End
			if ref.Kind != Function {
				continue
			}
			if arguments := strings.Join(Arguments(formula[end:]), ","); !strings.HasPrefix(formula[end+1:], arguments) {
				t.Fatalf("%q are not the arguments of %s", arguments, ref.Word)
			}
		}
		Shift(formula, 1, 1)
	})
}
