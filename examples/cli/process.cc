#include "examples/cli/process.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <stdexcept>

namespace pkeet::cli {

namespace {

constexpr std::array ending_signals = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};

/// No command writes more than two files.
std::array<std::atomic<const char*>, 2> scratch_paths;

void remove_scratch_files_and_die(int signal) {
   for(const std::atomic<const char*>& slot : scratch_paths) {
      if(const char* path = slot.load()) {
         unlink(path);
      }
   }
   std::signal(signal, SIG_DFL);
   std::raise(signal);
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

}  // namespace

void prepare_process() {
   occupy_closed_streams();

   const rlimit no_core = {0, 0};
   setrlimit(RLIMIT_CORE, &no_core);

   std::signal(SIGPIPE, SIG_IGN);
   std::signal(SIGXFSZ, SIG_IGN);
   for(const int signal : ending_signals) {
      if(std::signal(signal, remove_scratch_files_and_die) == SIG_IGN) {
         std::signal(signal, SIG_IGN);  // As under nohup.
      }
   }
}

ScratchFile::ScratchFile(const std::string& directory) : m_path(directory + "/.pkeet-partial-XXXXXX") {
   const auto slot = std::find(scratch_paths.begin(), scratch_paths.end(), nullptr);
   if(slot == scratch_paths.end()) {
      throw std::logic_error("too many scratch files");
   }
   // mkstemp completes the name in place, so the handler knows the file from the moment that it exists.
   slot->store(m_path.c_str());
   m_descriptor = mkstemp(m_path.data());
}

ScratchFile::~ScratchFile() {
   if(m_descriptor != -1) {
      unlink(m_path.c_str());
   }
   std::find(scratch_paths.begin(), scratch_paths.end(), m_path.c_str())->store(nullptr);
}

}  // namespace pkeet::cli
