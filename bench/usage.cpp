// Usage: usage REPORT COMMAND...  Runs the command, and writes its peak resident bytes and its CPU seconds to REPORT.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

int main(int, char** args) {
  pid_t child = fork();
  if (child == 0) {
    execvp(args[2], args + 2);
    _exit(127);
  }
  int status;
  rusage usage;
  wait4(child, &status, 0, &usage);
#ifdef __APPLE__
  constexpr long long kUnit = 1;
#else
  constexpr long long kUnit = 1024;
#endif
  const auto seconds = [](timeval time) { return time.tv_sec + time.tv_usec / 1e6; };
  std::ofstream(args[1]) << usage.ru_maxrss * kUnit << ' ' << seconds(usage.ru_utime) + seconds(usage.ru_stime);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
