package main

import (
	"fmt"
	"os"

	"tolchain/cmd/internal/worker"
)

// workerFlag is how the program starts a copy of itself, and is not for users. A command would
// shadow a folder of its name.
const workerFlag = "--internal-worker"

func workerCommand() []string {
	program, _ := os.Executable() // without it no worker starts, which the pool reports
	return []string{program, workerFlag, buildVersion()}
}

// serveAsWorker refuses another version, which is still running after its file has been replaced by this one.
func serveAsWorker(parentVersion string) int {
	if parentVersion != buildVersion() {
		fmt.Fprintf(os.Stderr, "tolchain: the program's file is now version %s\n", buildVersion())
		return exitUsage
	}
	worker.Serve()
	return exitDone
}
