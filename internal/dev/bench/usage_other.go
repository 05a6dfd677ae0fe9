//go:build !unix

package main

import (
	"os"
	"time"
)

func cpuTime() time.Duration { panic("CPU time is measured only on Unix") }

func peakMemory(*os.ProcessState) int64 { panic("peak memory is measured only on Unix") }
