// Runs before Go's runtime does, while the process has one thread and can still fork.

#define _GNU_SOURCE
#include "start.h"

#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

SjSpare sj_spare = {.pid = -1};

enum { kIncomplete = 3 };

static void End(const char* message) {
  const ssize_t written = write(STDERR_FILENO, message, strlen(message));
  (void)written;
  _exit(kIncomplete);
}

static void OnAbort(int number) {
  (void)number;
  End("sealjs: internal error: the program crashed\n");
}

// Linking V8 is a third of a small run, so the first worker is a copy of this process.
static void ForkSpare(void) {
  int channel[2], errors[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0, channel) != 0) return;
  if (pipe2(errors, O_CLOEXEC) != 0) return;
  const pid_t pid = fork();
  const int mine = pid == 0;
  if (pid == 0) dup2(errors[1], STDERR_FILENO);
  close(errors[1]);
  close(channel[!mine]);
  if (pid <= 0) close(errors[0]);
  sj_spare = (SjSpare){.pid = pid, .channel = channel[mine], .errors = errors[0]};
}

static int Analyses(const char* command) {
  return strcmp(command, "analyze") == 0 || strcmp(command, "check") == 0 || strcmp(command, "why") == 0;
}

__attribute__((constructor)) static void Start(int argc, char** argv) {
  struct rlimit space;
  const int confined = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
  // Each further arena would reserve 64MB.
  if (confined) mallopt(M_ARENA_MAX, 1);
  // Go's runtime would fail to reserve its tables, and exit with the status of bad input.
  if (confined && space.rlim_cur < (rlim_t)1500 << 20) {
    End("sealjs: ulimit -v allows less than the 1.5GB of address space that it takes to start; use --max-memory instead\n");
  }
  if (argc > 1 && Analyses(argv[1])) ForkSpare();
  // Go's runtime hands a fatal error on to this handler; see Main.
  if (sj_spare.pid != 0 && argc > 0 && strcmp(argv[0], SJ_WORKER_NAME) != 0) signal(SIGABRT, OnAbort);
}
