package supervise

// #cgo CFLAGS: -Wall -Wextra -Wno-unused-parameter -Werror
// #cgo LDFLAGS: -Wl,--wrap=mmap
// #include "start.h"
import "C"

import (
	"os"
	"os/exec"
	"runtime/debug"
	"sync/atomic"
	"syscall"
	"unsafe"
)

// A worker that is not forked knows itself by this name, and has its channel at this descriptor.
const (
	workerName    = C.SJ_WORKER_NAME
	workerChannel = 3
)

// Main must come first in the main function, or the TestMain, of a program that calls
// Run. In a worker it does not return.
func Main() {
	switch {
	case C.sj_spare.pid == 0:
		serve(os.NewFile(uintptr(C.sj_spare.channel), "channel"))
	case len(os.Args) > 0 && os.Args[0] == workerName:
		serve(os.NewFile(workerChannel, "channel"))
	default:
		// Otherwise a fatal error exits with 2, which says that the input is bad.
		debug.SetTraceback("crash")
	}
}

// startWorker takes the worker that was forked at start-up, or else starts this program again.
func startWorker() (*worker, error) {
	if pid := atomic.SwapInt32((*int32)(unsafe.Pointer(&C.sj_spare.pid)), -1); pid > 0 {
		process, err := os.FindProcess(int(pid))
		if err != nil {
			return nil, err
		}
		return newWorker(process, os.NewFile(uintptr(C.sj_spare.channel), "channel"), os.NewFile(uintptr(C.sj_spare.errors), "errors")), nil
	}
	pair, err := syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_STREAM|syscall.SOCK_CLOEXEC|syscall.SOCK_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	ours, theirs := os.NewFile(uintptr(pair[0]), "channel"), os.NewFile(uintptr(pair[1]), "channel")
	defer theirs.Close()
	errors, theirErrors, err := os.Pipe()
	if err != nil {
		ours.Close()
		return nil, err
	}
	defer theirErrors.Close()
	// This path holds even if the program's file has been replaced.
	command := exec.Cmd{
		Path: "/proc/self/exe", Args: []string{workerName},
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: theirErrors, ExtraFiles: []*os.File{theirs},
	}
	if err := command.Start(); err != nil {
		ours.Close()
		errors.Close()
		return nil, err
	}
	return newWorker(command.Process, ours, errors), nil
}
