#include "examples/cli/io/name_lock.h"

#include "examples/cli/io/permissions.h"

#include <botan/hash.h>
#include <botan/hex.h>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <utility>

namespace pkeet::cli {

namespace {

/// With the name as it is, a file system that ignores case gives all its spellings one lock.
std::string lock_name_for(const std::string& file_name) {
   const std::string prefix = ".pkeet-lock-";
   return prefix + (prefix.size() + file_name.size() <= NAME_MAX
                       ? file_name
                       : Botan::hex_encode(Botan::HashFunction::create_or_throw("SHA-256")->process(file_name), false));
}

/// NFS locks only a file that is open for writing, which another user's may not be.
int open_for_locking(const std::string& path) {
   const int descriptor = open(path.c_str(), O_RDWR | O_NOFOLLOW | O_NONBLOCK);
   return descriptor != -1 ? descriptor : open(path.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
}

/// False if another process has the lock, and `operation` says not to wait.
bool take_lock(const Descriptor& file, int operation, const std::string& name) {
   while(flock(file.get(), operation) != 0) {
      if(errno == EWOULDBLOCK) {
         return false;
      }
      if(errno != EINTR) {
         throw FileError(name, "cannot lock it: " + std::generic_category().message(errno));
      }
   }
   return true;
}

}  // namespace

NameLock::NameLock(const std::filesystem::path& canonical_path, const std::string& name, FileRegister& files) :
      m_path(canonical_path.parent_path() / lock_name_for(canonical_path.filename())) {
   for(bool has_waited = false; !m_removal;) {
      const struct stat opened = open_file(name);
      if(!take_lock(*m_file, LOCK_EX | LOCK_NB, name)) {
         if(!std::exchange(has_waited, true)) {
            files.note(name, "waiting for another append to it");
         }
         take_lock(*m_file, LOCK_EX, name);
      }

      // Whoever had the lock has removed its file, unless they were killed. NFS may still have the name in its cache.
      struct stat named = {};
      if(m_file->status(name).st_nlink > 0 && lstat(m_path.c_str(), &named) == 0 && is_same_file(named, opened)) {
         m_removal.emplace(m_path);
      }
   }
}

NameLock::~NameLock() {
   // First, since the name may be another's lock as soon as it is free.
   m_removal.reset();
   unlink(m_path.c_str());
}

struct stat NameLock::open_file(const std::string& name) {
   for(;;) {
      const int made = open(m_path.c_str(), O_RDWR | O_CREAT | O_EXCL, DEFFILEMODE);
      if(made != -1 || errno != EEXIST) {
         m_file.emplace().adopt(made, name);
         const struct stat status = m_file->status(name);
         // The table may be shared more widely than our umask says.
         fchmod(made, (status.st_mode & DEFFILEMODE) | S_IRGRP | S_IROTH);
         return status;
      }
      if(const int found = open_for_locking(m_path); found != -1 || errno != ENOENT) {
         m_file.emplace().adopt(found, m_path);
         const struct stat status = m_file->status(m_path);
         if(!S_ISREG(status.st_mode) || status.st_size != 0 || may_be_planted(m_path, status)) {
            throw FileError(m_path, "it is in the way of the output's lock; remove it, or choose another output");
         }
         return status;
      }
   }
}

}  // namespace pkeet::cli
