#include "examples/cli/permissions.h"

#include <linux/limits.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <filesystem>
#include <vector>

namespace pkeet::cli {

namespace {

constexpr const char* acl_attribute = "system.posix_acl_access";

bool is_strangers(const struct stat& entry) {
   return entry.st_uid != geteuid() && entry.st_uid != 0;
}

}  // namespace

bool may_be_planted(const std::string& path, const struct stat& entry) {
   struct stat directory = {};
   return is_strangers(entry) && (stat(std::filesystem::path(path).parent_path().c_str(), &directory) != 0 ||
                                  ((directory.st_mode & S_ISVTX) != 0 && entry.st_uid != directory.st_uid));
}

bool is_in_planted_directory(const std::string& path, const struct stat& entry) {
   if(!is_strangers(entry)) {
      return false;
   }
   for(auto above = std::filesystem::path(path).parent_path(); above.has_relative_path(); above = above.parent_path()) {
      struct stat directory = {};
      if(lstat(above.c_str(), &directory) != 0 || may_be_planted(above, directory)) {
         return true;
      }
   }
   return false;
}

bool inherit_owner(int file, const struct stat& old) {
   // One at a time, since any user may choose among their groups, but only root may give a file away.
   const bool has_group = fchown(file, static_cast<uid_t>(-1), old.st_gid) == 0;
   const bool has_owner = fchown(file, old.st_uid, static_cast<gid_t>(-1)) == 0;
   struct stat status = {};
   return (has_group && has_owner) ||
          (fstat(file, &status) == 0 && status.st_uid == old.st_uid && status.st_gid == old.st_gid);
}

void inherit_access(int file, const std::string& old_path, const struct stat& old) {
   // The directory may have handed down a list that the old file did not have.
   fremovexattr(file, acl_attribute);

   struct stat status = {};
   if(fstat(file, &status) != 0 || status.st_gid != old.st_gid) {
      // What the old group was allowed must not pass to another.
      const mode_t others = old.st_mode & S_IRWXO;
      fchmod(file, (old.st_mode & (S_IRWXU | others << 3)) | others);
      return;
   }
   fchmod(file, old.st_mode & ACCESSPERMS);
   std::vector<char> acl(XATTR_SIZE_MAX);
   if(const ssize_t size = getxattr(old_path.c_str(), acl_attribute, acl.data(), acl.size()); size > 0) {
      fsetxattr(file, acl_attribute, acl.data(), static_cast<size_t>(size), 0);
   }
}

}  // namespace pkeet::cli
