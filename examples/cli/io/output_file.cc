#include "examples/cli/io/output_file.h"

#include "examples/cli/io/key_detection.h"
#include "examples/cli/io/permissions.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <deque>
#include <filesystem>

namespace pkeet::cli {

namespace {

namespace fs = std::filesystem;

constexpr mode_t owner_only = S_IRUSR | S_IWUSR;

constexpr const char* not_appendable = "only a regular file can be appended to, not a stream, pipe or device";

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

/// A stranger can alter anything in their own directory in any case, so there only a secret has more to lose.
bool is_suspect(const fs::path& path, const struct stat& entry, Content content) {
   return may_be_planted(path, entry) || (content.is_secret && is_in_planted_directory(path, entry));
}

/// Whether it is a link like /proc/1/fd/1 to a pipe or device, which only the kernel can follow. If so, `status`
/// becomes that of its target.
bool is_link_to_open_stream(const fs::path& link, struct stat& status) {
   struct statfs system = {};
   return statfs(link.parent_path().c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC &&
          stat(link.c_str(), &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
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

}  // namespace

/// Where a name leads. Every decision rests on this one look, since a stranger may swap the file before a second.
struct OutputFile::Destination {
      /// Follows links, even to a file that does not exist yet, so that the file is replaced and not the link.
      Destination(const std::string& name, Content content) {
         try {
            walk(name, content);
         } catch(const fs::filesystem_error& error) {
            throw FileError(name, error.code().message());
         }
      }

      void walk(const std::string& name, Content content);

      fs::path path;
      bool exists = true;
      struct stat status = {};
};

void OutputFile::Destination::walk(const std::string& name, Content content) {
   constexpr size_t most_links = 40;
   const fs::path whole = fs::absolute(name);
   std::deque<fs::path> steps(whole.begin(), whole.end());
   for(size_t links = 0; !steps.empty();) {
      const fs::path step = std::move(steps.front());
      steps.pop_front();
      const fs::path next = path / step;
      exists = lstat(next.c_str(), &status) == 0;
      if(!exists && (errno != ENOENT || !steps.empty())) {
         throw FileError(name);
      }
      if(!exists) {
         status = {};
      }

      if(S_ISLNK(status.st_mode) && !is_link_to_open_stream(next, status)) {
         if(is_suspect(next, status, content)) {
            throw FileError(name, "it leads through another user's link in a shared directory; choose another output");
         }
         if(++links > most_links) {
            throw FileError(name, std::generic_category().message(ELOOP));
         }
         const fs::path target = fs::read_symlink(next);
         steps.insert(steps.begin(), target.begin(), target.end());
      } else if(step == "..") {
         path = path.parent_path();
      } else if(step != "." && !step.empty()) {
         path = next;
      }
   }
}

OutputFile::OutputFile(const std::string& path, Content content, bool force, FileRegister& files, Mode mode) :
      m_name(path == standard_stream ? "standard output" : path) {
   if(mode == Mode::Append) {
      open_for_append(path, content, force, files);
      return;
   }
   if(const std::optional<int> descriptor = descriptor_named(path)) {
      open_stream(dup(*descriptor), content, files);
      return;
   }

   const Destination destination(path, content);
   if(destination.exists && !S_ISREG(destination.status.st_mode)) {
      open_pipe_or_device(destination, content);
      return;
   }
   m_may_replace = destination.exists || force;
   open_scratch(destination, content, force, files);
}

void OutputFile::open_for_append(const std::string& path, Content content, bool force, FileRegister& files) {
   if(descriptor_named(path)) {
      throw FileError(m_name, not_appendable);
   }
   Destination destination(path, content);
   if(destination.exists && !S_ISREG(destination.status.st_mode)) {
      throw FileError(m_name,
                      S_ISDIR(destination.status.st_mode) ? std::generic_category().message(EISDIR) : not_appendable);
   }
   m_lock.emplace(destination.path, m_name, files);

   // Whoever held the lock has probably made or replaced the file.
   const EarlierFile& earlier = m_earlier.emplace(destination.path, m_name);
   destination.exists = m_may_replace = earlier.exists();
   destination.status = earlier.status();
   open_scratch(destination, content, force, files);
   earlier.copy_to(m_descriptor);
}

void OutputFile::open_scratch(const Destination& destination, Content content, bool force, FileRegister& files) {
   const struct stat& old = destination.status;
   m_destination = destination.path.string();
   files.add_output_path(m_name, m_destination);
   files.add_output(m_name, old);
   if(old.st_size > 0 && !force) {
      check_replaceable(m_name, content);
   }

   const bool inherits = destination.exists && !is_suspect(destination.path, old, content);
   // A planted file can narrow the mode, but not widen it.
   const mode_t allowed = destination.exists ? old.st_mode & DEFFILEMODE : DEFFILEMODE;
   // Only at a file's creation does the kernel apply the directory's default access control list.
   const mode_t mode = inherits || content.is_secret ? owner_only : allowed;
   m_descriptor.adopt(m_scratch.emplace(destination.path.parent_path().string(), mode).descriptor(), m_name);
   if(!destination.exists) {
      return;
   }
   if(old.st_nlink > 1) {
      files.warn(m_name, "it has other hard links, which will keep the old contents");
   }
   if(!inherits || !inherit_owner(m_descriptor.get(), old)) {
      files.warn(m_name, "its owner or group cannot be kept");
   }
   if(inherits && !content.is_secret) {
      inherit_access(m_descriptor.get(), m_destination, old);
   }
}

void OutputFile::open_pipe_or_device(const Destination& destination, Content content) {
   if(content.is_secret && !S_ISDIR(destination.status.st_mode) &&
      is_suspect(destination.path, destination.status, content)) {
      throw FileError(m_name, "it is another user's pipe or device in a shared directory; choose another output");
   }
   m_descriptor.adopt(open(destination.path.c_str(), O_WRONLY | O_NOCTTY), m_name);
   const struct stat opened = m_descriptor.status(m_name);
   if(!is_same_file(opened, destination.status) || opened.st_uid != destination.status.st_uid ||
      S_ISREG(opened.st_mode)) {
      throw FileError(m_name, "it was replaced while it was being opened");
   }
}

void OutputFile::open_stream(int descriptor, Content content, FileRegister& files) {
   m_descriptor.adopt(descriptor, m_name);
   const struct stat status = m_descriptor.status(m_name);
   files.add_output(m_name, status);
   if(content.is_secret && S_ISREG(status.st_mode) && status.st_size == 0) {
      // The shell has just made the file, with its own idea of the mode. If it is not ours, it stays as it is.
      fchmod(descriptor, owner_only);
   }
}

void OutputFile::write(std::string_view bytes) {
   m_descriptor.write(bytes, m_name);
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
   if(m_earlier) {
      m_earlier->check_unchanged();
      // SMB may refuse to replace a file that is open.
      m_earlier.reset();
   }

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
