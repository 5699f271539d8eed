#include "examples/cli/io/files.h"

#include "examples/cli/io/console.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace pkeet::cli {

namespace {

/// Empty for terminals, pipes and devices, which hold nothing that could be lost.
std::string identity_of(const struct stat& status) {
   return S_ISREG(status.st_mode) ? std::to_string(status.st_dev) + ":" + std::to_string(status.st_ino) : "";
}

}  // namespace

FileError::FileError(const std::string& file) : FileError(file, std::generic_category().message(errno)) {}

void flush_directory(const std::string& path) {
   if(const int descriptor = open(path.c_str(), O_RDONLY | O_DIRECTORY); descriptor != -1) {
      fsync(descriptor);
      close(descriptor);
   }
}

Descriptor::~Descriptor() {
   if(m_descriptor != -1) {
      close(m_descriptor);
   }
}

void Descriptor::adopt(int result, const std::string& file) {
   if(result == -1) {
      throw FileError(file);
   }
   m_descriptor = result;
}

size_t Descriptor::read(std::span<char> buffer, const std::string& file) const {
   for(;;) {
      const ssize_t count = ::read(m_descriptor, buffer.data(), buffer.size());
      if(count >= 0) {
         return static_cast<size_t>(count);
      }
      if(errno != EINTR) {
         throw FileError(file);
      }
   }
}

void Descriptor::write(std::string_view bytes, const std::string& file) const {
   while(!bytes.empty()) {
      const ssize_t count = ::write(m_descriptor, bytes.data(), bytes.size());
      if(count >= 0) {
         bytes.remove_prefix(static_cast<size_t>(count));
      } else if(errno != EINTR) {
         throw FileError(file);
      }
   }
}

struct stat Descriptor::status(const std::string& file) const {
   struct stat status = {};
   if(fstat(m_descriptor, &status) != 0) {
      throw FileError(file);
   }
   return status;
}

void FileRegister::add_input(const std::string& name, const struct stat& status) {
   add({name, identity_of(status), false});
}

void FileRegister::add_output(const std::string& name, const struct stat& status) {
   add({name, identity_of(status), true});
}

void FileRegister::add_output_path(const std::string& name, const std::string& canonical_path) {
   add({name, canonical_path, true});
}

void FileRegister::claim_standard_input() {
   if(std::exchange(m_has_read_standard_input, true)) {
      throw FileError("standard input", "it can stand for one file only");
   }
}

void FileRegister::note(const std::string& file, const std::string& message) {
   m_console.note(file + ": " + message);
}

void FileRegister::warn(const std::string& file, const std::string& message) {
   m_console.warn(file + ": " + message);
}

void FileRegister::add(Use use) {
   for(const Use& other : m_uses) {
      if(!use.identity.empty() && use.identity == other.identity && (use.is_output || other.is_output)) {
         throw FileError(use.name, std::string("the same file as the ") + (other.is_output ? "output " : "input ") +
                                      other.name + "; choose another output");
      }
   }
   m_uses.push_back(std::move(use));
}

}  // namespace pkeet::cli
