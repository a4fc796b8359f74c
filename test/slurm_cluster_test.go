//go:build integration && linux

package test

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"
)

// slurmConf allows arrays of three jobs. The node claims more cores than it may
// have, so that jobs do not wait for each other.
const slurmConf = `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%[2]d
SlurmdPort=%[3]d
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket=%[1]s/munge.socket
StateSaveLocation=%[1]s/state
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
TaskProlog=%[1]s/prolog
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=3
KillWait=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=100
PartitionName=main Nodes=localhost Default=YES MaxTime=60 State=UP
`

// prolog runs before each job. Files beside it make the n-th job of an array fail or hang.
const prolog = `#!/bin/sh
cd "$(dirname "$0")"
[ -e "fail-$SLURM_ARRAY_TASK_ID" ] && exit 1
[ -e "hang-$SLURM_ARRAY_TASK_ID" ] && exec sleep 300
exit 0
`

// startSlurm runs a private cluster of one node on the loopback address, and returns its folder.
func startSlurm(t *testing.T) desk {
	d := newDesk(t)
	ports := []int{freePort(d), freePort(d)}
	d.write("slurm.conf", fmt.Sprintf(slurmConf, d.dir, ports[0], ports[1]))
	d.write("prolog", prolog)
	d.check(os.WriteFile(d.path("munge.key"), []byte(rand.Text()+rand.Text()), 0o600))
	d.env = append(d.env, "SLURM_CONF="+d.path("slurm.conf"))

	d.daemon("munged", "--foreground", "--force", "--socket="+d.path("munge.socket"), "--key-file="+d.path("munge.key"),
		"--pid-file="+d.path("munge.pid"), "--seed-file="+d.path("munge.seed"), "--log-file="+d.path("munge.log"))
	d.await("munge", func() bool { return d.tool("munge", "-n", "--socket="+d.path("munge.socket")).Run() == nil })
	d.daemon("slurmctld", "-D")
	d.daemon("slurmd", "-D", "-N", "localhost")
	d.await("an idle node", func() bool { return d.ask("sinfo", "-h", "-o", "%T") == "idle" })
	sockets, err := os.ReadFile("/proc/net/tcp")
	d.check(err)
	for _, port := range ports {
		if !strings.Contains(string(sockets), fmt.Sprintf("0100007F:%04X 00000000:0000 0A", port)) {
			t.Fatalf("port %d is not bound to 127.0.0.1 alone", port)
		}
	}
	t.Cleanup(func() {
		d.ask("scancel", "--partition=main")
		d.awaitEmptyQueue()
	})
	return d
}

func freePort(d desk) int {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	d.check(err)
	d.check(listener.Close())
	return listener.Addr().(*net.TCPAddr).Port
}

// daemon runs until the test ends, in namespaces of its own. Slurm binds to the address of
// its host's name, so that name is localhost. It ends a job by signalling what it finds in
// /proc, as root, so it sees no process but its own, and none of those outlives it.
func (d desk) daemon(args ...string) {
	cmd := d.tool("sh", append([]string{"-c", `hostname localhost && mount -t proc proc /proc && exec "$@"`, "sh"}, args...)...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWUTS | syscall.CLONE_NEWPID, Unshareflags: syscall.CLONE_NEWNS}
	cmd.WaitDelay = time.Second
	d.check(cmd.Start())
	d.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM)
		defer time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
		if _ = cmd.Wait(); d.Failed() {
			d.Logf("%s:\n%s", args[0], cmd.Stderr)
		}
	})
}

// ask returns what a command prints, or "failed".
func (d desk) ask(name string, args ...string) string {
	cmd := d.tool(name, args...)
	if cmd.Run() != nil {
		return "failed"
	}
	return strings.TrimSpace(fmt.Sprint(cmd.Stdout))
}

func (d desk) await(what string, ready func() bool) {
	d.Helper()
	for start := time.Now(); !ready(); time.Sleep(200 * time.Millisecond) {
		if time.Since(start) > 90*time.Second {
			d.Fatalf("waited in vain for %s", what)
		}
	}
}

func (d desk) awaitEmptyQueue() {
	d.Helper()
	d.await("an empty queue", func() bool { return d.ask("squeue", "-h") == "" })
}
