// Who may use a new file. A file system without owners or modes may refuse these calls, which does no harm.
#pragma once

#include <sys/stat.h>

#include <string>

namespace pkeet::cli {

/// Gives the file the owner and group of the one at `old_path`, and returns whether it has both.
bool inherit_owner(int file, const std::string& old_path, const struct stat& old);

/// Gives the file the mode and access control list of the one at `old_path`. Call inherit_owner first.
void inherit_access(int file, const std::string& old_path, const struct stat& old);

}  // namespace pkeet::cli
