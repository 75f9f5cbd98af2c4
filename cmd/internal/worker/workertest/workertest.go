// Package workertest makes a test's own program serve as a worker, and has it fail on demand.
package workertest

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"time"

	"tolchain/cmd/internal/worker"
)

const flag = "-serve-as-worker"

// Command starts the running test as a worker.
func Command() []string { return []string{os.Args[0], flag} }

// ServeIfAsked belongs at the start of TestMain.
func ServeIfAsked() {
	worker.Intercept = Misbehave
	if len(os.Args) == 2 && os.Args[1] == flag {
		worker.Serve()
		os.Exit(0)
	}
	// Under -race a worker would otherwise linger for a second.
	_ = os.Setenv("GORACE", strings.TrimSpace(os.Getenv("GORACE")+" atexit_sleep_ms=0"))
}

// Misbehave is a [worker.Intercept] that takes its orders from a file's name: "pdf-panics.xlsx"
// panics while its PDF is drawn. A file "pdf-panics.xlsx.mended" beside it lifts the order.
func Misbehave(step, name string) {
	order, ok := strings.CutPrefix(strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)), step+"-")
	if !ok || exists(name+".mended") {
		return
	}
	switch order {
	case "panics":
		panic("index out of range")
	case "overflows":
		debug.SetMaxStack(1 << 20)
		panic(descend(0))
	case "exhausts": // as the runtime does when it is refused memory; a real refusal upsets the race detector
		fmt.Fprint(os.Stderr, "runtime: VirtualAlloc of 8192 bytes failed with errno=1455\nfatal error: out of memory\n")
		os.Exit(2)
	case "killed":
		self, _ := os.FindProcess(os.Getpid())
		_ = self.Kill()
		time.Sleep(time.Hour)
	case "waits": // says in "NAME.pid" who is waiting, until it is mended
		_ = os.WriteFile(name+".tmp", fmt.Append(nil, os.Getpid()), 0o666)
		_ = os.Rename(name+".tmp", name+".pid")
		for !exists(name + ".mended") {
			time.Sleep(5 * time.Millisecond)
		}
	}
}

func descend(depth int) int {
	if depth < 0 {
		return 0
	}
	return descend(depth+1) + 1
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Waiting returns the worker that has begun to wait with a file, or nil if none does within a minute.
func Waiting(name string) *os.Process {
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		var pid int
		text, _ := os.ReadFile(name + ".pid")
		if _, err := fmt.Sscan(string(text), &pid); err == nil {
			process, _ := os.FindProcess(pid)
			return process
		}
	}
	return nil
}
