// Who may use a new file. A file system without owners or modes may refuse these calls, which does no harm.
#pragma once

#include <sys/stat.h>

#include <string>

namespace pkeet::cli {

/// In a directory like /tmp, a stranger can put a file, pipe or link in the way, in the hope of being given the output.
/// Whether `entry`, at the canonical `path`, is such a stranger's.
bool may_be_planted(const std::string& path, const struct stat& entry);

/// Whether `entry` is a stranger's, and lies at any depth in a directory that may be planted.
bool is_in_planted_directory(const std::string& path, const struct stat& entry);

/// Gives the file the owner and group of the old one, and returns whether it has both.
bool inherit_owner(int file, const struct stat& old);

/// Gives the file the mode and access control list of the one at `old_path`. Call inherit_owner first.
void inherit_access(int file, const std::string& old_path, const struct stat& old);

}  // namespace pkeet::cli
