#include "examples/cli/output_file.h"

#include "examples/cli/key_detection.h"
#include "examples/cli/permissions.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <filesystem>

namespace pkeet::cli {

namespace {

namespace fs = std::filesystem;

constexpr mode_t owner_only = S_IRUSR | S_IWUSR;

/// The descriptor that a path such as /dev/stdout stands for. If that leads to a file, the file is the caller's to
/// open, and to append to if they wish.
std::optional<int> descriptor_named(std::string_view path) {
   if(path == standard_stream || path == "/dev/stdout") {
      return STDOUT_FILENO;
   }
   if(path == "/dev/stderr") {
      return STDERR_FILENO;
   }
   for(const std::string_view directory : {"/dev/fd/", "/proc/self/fd/"}) {
      int descriptor = -1;
      const char* end = path.data() + path.size();
      if(path.starts_with(directory) && std::from_chars(path.data() + directory.size(), end, descriptor).ptr == end) {
         return descriptor;
      }
   }
   return std::nullopt;
}

/// Follows links, even to a file that does not exist yet, so that the file is replaced and not the link.
fs::path destination_of(const std::string& name) {
   try {
      fs::path path = fs::absolute(name);
      while(fs::is_symlink(path)) {
         path = path.parent_path() / fs::read_symlink(path);
      }
      return fs::canonical(path.parent_path()) / path.filename();
   } catch(const fs::filesystem_error& error) {
      throw FileError(name, error.code().message());
   }
}

void check_replaceable(const std::string& path, Content content) {
   if(content.is_key) {
      throw FileError(path, "the file exists; --force overwrites it");
   }
   if(access(path.c_str(), W_OK) != 0) {
      throw FileError(path, "the file is write-protected; --force overwrites it");
   }
   if(holds_key(path)) {
      throw FileError(path, "the file seems to hold a key or secret; --force overwrites it");
   }
}

/// Makes a new name last through a crash, where the file system can. The file is complete either way.
void flush_directory(const fs::path& directory) {
   if(const int descriptor = open(directory.c_str(), O_RDONLY); descriptor != -1) {
      fsync(descriptor);
      close(descriptor);
   }
}

}  // namespace

OutputFile::OutputFile(const std::string& path, Content content, bool force, FileRegister& files) :
      m_name(path == standard_stream ? "standard output" : path) {
   if(const std::optional<int> descriptor = descriptor_named(path)) {
      open_stream(dup(*descriptor), content, files);
      return;
   }

   struct stat existing = {};
   const bool exists = stat(path.c_str(), &existing) == 0;
   if(!exists && errno != ENOENT) {
      throw FileError(m_name);
   }
   if(exists && !S_ISREG(existing.st_mode)) {
      open_stream(open(path.c_str(), O_WRONLY), content, files);
      return;
   }

   const fs::path destination = destination_of(path);
   m_destination = destination.string();
   m_may_replace = exists || force;
   files.add_output_path(m_name, m_destination);
   files.add_output(m_name, existing);
   if(existing.st_size > 0 && !force) {
      check_replaceable(path, content);
   }

   // Only at a file's creation does the kernel apply the directory's default access control list.
   const mode_t mode = exists || content.is_secret ? owner_only : DEFFILEMODE;
   m_descriptor.adopt(m_scratch.emplace(destination.parent_path().string(), mode).descriptor(), m_name);
   if(exists && !inherit_owner(m_descriptor.get(), m_destination, existing)) {
      files.warn(m_name, "its owner or group cannot be kept");
   }
   if(exists && !content.is_secret) {
      inherit_access(m_descriptor.get(), m_destination, existing);
   }
}

void OutputFile::open_stream(int descriptor, Content content, FileRegister& files) {
   m_descriptor.adopt(descriptor, m_name);
   struct stat status = {};
   if(fstat(descriptor, &status) != 0) {
      throw FileError(m_name);
   }
   files.add_output(m_name, status);
   if(content.is_secret && S_ISREG(status.st_mode) && status.st_size == 0) {
      // The shell has just made the file, with its own idea of the mode. If it is not ours, it stays as it is.
      fchmod(descriptor, owner_only);
   }
}

void OutputFile::write(std::string_view bytes) {
   while(!bytes.empty()) {
      const ssize_t count = ::write(m_descriptor.get(), bytes.data(), bytes.size());
      if(count >= 0) {
         bytes.remove_prefix(static_cast<size_t>(count));
      } else if(errno != EINTR) {
         throw FileError(m_name);
      }
   }
}

void OutputFile::flush() {
   if(m_scratch && fsync(m_descriptor.get()) != 0) {
      throw FileError(m_name);
   }
}

void OutputFile::commit() {
   if(!m_scratch) {
      return;
   }
   flush();

   // Unlike rename, link spares a file that has appeared meanwhile. Not every file system has it.
   const char* scratch = m_scratch->path().c_str();
   const bool is_linked = !m_may_replace && link(scratch, m_destination.c_str()) == 0;
   if(!is_linked && ((!m_may_replace && errno == EEXIST) || std::rename(scratch, m_destination.c_str()) != 0)) {
      throw FileError(m_name);
   }
   m_scratch.reset();
   flush_directory(fs::path(m_destination).parent_path());
}

bool OutputFile::is_terminal() const {
   return isatty(m_descriptor.get()) == 1;
}

}  // namespace pkeet::cli
