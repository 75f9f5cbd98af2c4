package a1

import (
	"iter"
	"strconv"
	"strings"

	"tolchain/workbook/internal/grid"
)

// Kind says what a word of a formula is.
type Kind int

// A foreign word points where no range can be told: into a table, another file or a run of sheets.
const (
	Cells Kind = iota
	Name
	Function
	Foreign
)

// Ref is a word of a formula that points somewhere.
type Ref struct {
	Kind  Kind
	Sheet string // empty for the formula's own
	Word  string // of a name or function
	grid.Range
	Start, End int // in the formula, with the sheet

	fixed [4]bool // a $ stands before top, left, bottom, right
}

// String returns a reference to cells.
func (r Ref) String() string {
	if r.Sheet == "" {
		return r.area()
	}
	return "'" + strings.ReplaceAll(r.Sheet, "'", "''") + "'!" + r.area()
}

func (r Ref) area() string {
	var ends [4]string
	for i, text := range [4]string{strconv.Itoa(r.Top), Column(r.Left), strconv.Itoa(r.Bottom), Column(r.Right)} {
		if ends[i] = text; r.fixed[i] {
			ends[i] = "$" + text
		}
	}
	first, last := ends[1]+ends[0], ends[3]+ends[2]
	switch {
	case r.Top == 1 && r.Bottom == Rows:
		return ends[1] + ":" + ends[3]
	case r.Left == 1 && r.Right == Columns:
		return ends[0] + ":" + ends[2]
	case first == last:
		return first
	}
	return first + ":" + last
}

func (r Ref) ordered() Ref {
	if r.Top > r.Bottom {
		r.Top, r.Bottom, r.fixed[0], r.fixed[2] = r.Bottom, r.Top, r.fixed[2], r.fixed[0]
	}
	if r.Left > r.Right {
		r.Left, r.Right, r.fixed[1], r.fixed[3] = r.Right, r.Left, r.fixed[3], r.fixed[1]
	}
	return r
}

// Fixed reports whether the reference stays the same wherever its formula is copied.
func (r Ref) Fixed() bool { return r.fixed == [4]bool{true, true, true, true} }

// Refs yields the references, names and functions of a formula. Unlike a tokeniser it tells where
// they stand, so that a formula can be changed in those places alone.
func Refs(formula string) iter.Seq[Ref] {
	return func(yield func(Ref) bool) {
		for i := 0; i < len(formula); {
			ref, length, ok := refAt(formula[i:])
			ref.Start, ref.End = i, i+length
			if i += length; ok && !yield(ref) {
				return
			}
		}
	}
}

// Arguments splits the bracket that text starts with, as it follows the name of a function.
func Arguments(text string) []string {
	var arguments []string
	for i, start, depth := 0, 1, 0; i < len(text); i++ {
		switch text[i] {
		case '"', '\'':
			i += quotedLength(text[i:]) - 1
		case '(', '{':
			depth++
		case ',':
			if depth == 1 {
				arguments, start = append(arguments, text[start:i]), i+1
			}
		case ')', '}':
			if depth--; depth == 0 {
				return append(arguments, text[start:i])
			}
		}
	}
	return arguments
}

// refAt reads the word, string or sign that text starts with.
func refAt(text string) (ref Ref, length int, ok bool) {
	switch c := text[0]; {
	case c == '"':
		return Ref{}, quotedLength(text), false
	case c == '#': // an error value
		return Ref{}, 1 + len(text[1:]) - len(strings.TrimLeft(text[1:], "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0_")), false
	case c != '\'' && c != '[' && !inWord(c):
		return Ref{}, 1, false
	}
	sheet, length := sheetAt(text)
	rest := text[length:]
	ref, n := areaAt(rest)
	if n == 0 {
		n = wordLength(rest)
		ref = Ref{Kind: Name, Word: rest[:n]}
		if strings.HasPrefix(rest[n:], "(") {
			ref.Kind = Function
		}
	}
	if ref.Sheet = sheet; strings.ContainsAny(sheet, "[:") || strings.Contains(ref.Word, "[") {
		ref.Kind = Foreign
	}
	number := n > 0 && ref.Kind == Name && (rest[0] == '.' || '0' <= rest[0] && rest[0] <= '9')
	return ref, max(1, length+n), n > 0 && !number
}

// sheetAt reads the sheet that text starts with, up to and with its "!".
func sheetAt(text string) (sheet string, length int) {
	if text[0] == '\'' {
		length = quotedLength(text)
		sheet = strings.ReplaceAll(strings.TrimSuffix(text[1:length], "'"), "''", "'")
	} else {
		length = wordLength(text)
		if _, _, cell := ParseCell(text[:length]); !cell && strings.HasPrefix(text[length:], ":") {
			length += 1 + wordLength(text[length+1:])
		}
		sheet = text[:length]
	}
	if !strings.HasPrefix(text[length:], "!") {
		return "", 0
	}
	return sheet, length + 1
}

// quotedLength measures the quoted text at the start, in which a doubled quote stands for one.
func quotedLength(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] == text[0] {
			if i++; i == len(text) || text[i] != text[0] {
				return i
			}
		}
	}
	return len(text)
}

// wordLength measures a name together with any brackets in it.
func wordLength(text string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '[':
			depth++
		case depth > 0 && c == ']':
			depth--
		case depth > 0 && c == '\'':
			i++
		case depth == 0 && !inWord(c):
			return i
		}
	}
	return len(text)
}

func inWord(c byte) bool {
	return c >= 0x80 || 'a' <= c|' ' && c|' ' <= 'z' || '0' <= c && c <= '9' || strings.IndexByte(`_.$\?`, c) >= 0
}

func endsWord(rest string) bool {
	return rest == "" || !inWord(rest[0]) && rest[0] != '(' && rest[0] != '['
}

// Shift returns a formula as it reads when copied down and to the right.
func Shift(formula string, rows, columns int) string {
	var b strings.Builder
	done := 0
	for ref := range Refs(formula) {
		if ref.Top == 0 {
			continue
		}
		start := ref.Start + strings.LastIndexByte(formula[ref.Start:ref.End], '!') + 1
		b.WriteString(formula[done:start])
		b.WriteString(ref.shifted(rows, columns, strings.Contains(formula[start:ref.End], ":")))
		done = ref.End
	}
	return b.String() + formula[done:]
}

func (r Ref) shifted(rows, columns int, twoEnds bool) string {
	for i, end := range [4]*int{&r.Top, &r.Left, &r.Bottom, &r.Right} {
		if !r.fixed[i] {
			*end += [2]int{rows, columns}[i%2]
		}
	}
	if r = r.ordered(); r.Top < 1 || r.Left < 1 || r.Bottom > Rows || r.Right > Columns {
		return "#REF!"
	}
	text := r.area()
	if twoEnds && !strings.Contains(text, ":") {
		return text + ":" + text
	}
	return text
}
