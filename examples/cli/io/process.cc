#include "examples/cli/io/process.h"

#include <botan/hex.h>
#include <botan/system_rng.h>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <stdexcept>
#include <system_error>

namespace pkeet::cli {

namespace {

/// Any other signal ends a process that does not handle it.
constexpr std::array harmless_signals = {SIGCHLD, SIGCONT, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH};

std::atomic<RemovalOnSignal*> newest_removal;

void remove_scratch_files_and_die(int signal) {
   RemovalOnSignal::remove_all();
   std::signal(signal, SIG_DFL);
   sigset_t blocked_while_handled;
   sigemptyset(&blocked_while_handled);
   sigaddset(&blocked_while_handled, signal);
   pthread_sigmask(SIG_UNBLOCK, &blocked_while_handled, nullptr);
   std::raise(signal);

   // The kernel spares a container's first process. This is the status that a shell would have reported.
   _exit(128 + signal);
}

/// Otherwise the first file to be opened would become the closed stream, and receive what is meant for that.
void occupy_closed_streams() {
   for(const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
      // Opened the wrong way round, it still fails when used.
      if(fcntl(stream, F_GETFD) == -1 && open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) != stream) {
         throw std::runtime_error("a standard stream is closed");
      }
   }
}

/// The limit alone would not stop a core dump that is piped to a handler.
void forbid_core_dumps() {
   const rlimit no_core = {0, 0};
   if(setrlimit(RLIMIT_CORE, &no_core) != 0 || prctl(PR_SET_DUMPABLE, 0) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot turn off core dumps");
   }
}

void handle_ending_signals() {
   for(int signal = 1; signal <= SIGRTMAX; ++signal) {
      // One that is ignored, as under nohup, or that a sanitizer or profiler handles, stays so.
      struct sigaction current = {};
      if(std::ranges::count(harmless_signals, signal) == 0 && sigaction(signal, nullptr, &current) == 0 &&
         current.sa_handler == SIG_DFL) {
         std::signal(signal, remove_scratch_files_and_die);
      }
   }
}

}  // namespace

void prepare_process() {
   occupy_closed_streams();
   forbid_core_dumps();
   std::signal(SIGPIPE, SIG_IGN);
   std::signal(SIGXFSZ, SIG_IGN);
   handle_ending_signals();
}

RemovalOnSignal::RemovalOnSignal(const std::string& path) : m_path(path.c_str()), m_older(newest_removal.load()) {
   newest_removal = this;
}

RemovalOnSignal::~RemovalOnSignal() {
   std::atomic<RemovalOnSignal*>* link = &newest_removal;
   while(*link != this) {
      link = &link->load()->m_older;
   }
   *link = m_older.load();
}

void RemovalOnSignal::remove_all() {
   for(const RemovalOnSignal* each = newest_removal; each != nullptr; each = each->m_older) {
      if(unlink(each->m_path) != 0) {
         rmdir(each->m_path);
      }
   }
}

std::string scratch_path_in(const std::string& directory) {
   return directory + "/.pkeet-partial-" + Botan::hex_encode(Botan::system_rng().random_vec(8), false);
}

ScratchFile::ScratchFile(const std::string& directory, mode_t mode) :
      m_path(scratch_path_in(directory)), m_descriptor(open(m_path.c_str(), O_WRONLY | O_CREAT | O_EXCL, mode)) {}

ScratchFile::~ScratchFile() {
   if(m_descriptor != -1) {
      unlink(m_path.c_str());
   }
}

}  // namespace pkeet::cli
