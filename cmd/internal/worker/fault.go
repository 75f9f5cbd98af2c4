package worker

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"syscall"
)

// Kind says what has ended the work on a file.
type Kind int

// The kinds of fault. A worker outlives only the first.
const (
	Panic Kind = iota
	Crash
	Memory
	Stall
)

// Fault is why a worker has given no answer.
type Fault struct {
	Kind  Kind
	Cause string // in a line
	Trace string // for a bug report; may be empty
}

func (f *Fault) Error() string { return f.Cause }

// traceMark parts a panic's value from its stack, since only text reaches the caller as an error.
const traceMark = "\x00"

// rescue turns a panic into the error that [panicOf] reads. It must be deferred.
func rescue(err *error) {
	if value := recover(); value != nil {
		*err = fmt.Errorf("%v%s%s", value, traceMark, debug.Stack())
	}
}

func panicOf(answer string) *Fault {
	cause, trace, _ := strings.Cut(answer, traceMark)
	return &Fault{Kind: Panic, Cause: cause, Trace: trace}
}

// lastWords keeps the start of what a worker writes to standard error, which it does only when it dies.
type lastWords struct{ text []byte }

func (w *lastWords) Write(text []byte) (int, error) {
	const enough = 8 << 10
	w.text = append(w.text, text[:min(len(text), enough-len(w.text))]...)
	return len(text), nil
}

// fateOf tells why a process has ended. The Go runtime says so when it is refused memory, whereas
// Linux and macOS grant it and later kill the process without a word.
func fateOf(state *os.ProcessState, said string) *Fault {
	fault := &Fault{Kind: Crash, Cause: state.String(), Trace: said}
	for line := range strings.Lines(said) {
		if strings.HasPrefix(line, "fatal error: ") || strings.HasPrefix(line, "panic: ") || strings.HasPrefix(line, "tolchain: ") {
			fault.Cause = strings.TrimSpace(line)
			break
		}
	}
	killed := false
	if state != nil {
		status, _ := state.Sys().(syscall.WaitStatus)
		killed = status.Signaled() && status.Signal() == syscall.SIGKILL
	}
	if killed && said == "" || strings.Contains(fault.Cause, "out of memory") || strings.Contains(fault.Cause, "cannot allocate memory") {
		fault.Kind, fault.Trace = Memory, ""
	}
	return fault
}
