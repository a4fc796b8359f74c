//go:build unix

package slurm

import (
	"os/exec"
	"syscall"
)

// shield keeps the terminal's Ctrl-C from reaching a command.
func shield(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }
