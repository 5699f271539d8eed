#include "examples/cli/io/output_folder.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

namespace pkeet::cli {

namespace {

namespace fs = std::filesystem;

constexpr const char* in_the_way = "it exists, and results replace nothing; choose a new name";

bool is_taken(const fs::path& path) {
   struct stat status = {};
   return lstat(path.c_str(), &status) == 0;
}

/// Where the file system lacks the flag, an empty directory that appears meanwhile is replaced, which loses nothing.
bool rename_to_new(const fs::path& from, const fs::path& to) {
   if(renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0) {
      return true;
   }
   return (errno == EINVAL || errno == ENOSYS) && std::rename(from.c_str(), to.c_str()) == 0;
}

}  // namespace

OutputFolder::Entry::~Entry() {
   std::remove(path.c_str());
}

OutputFolder::OutputFolder(const std::string& path) : m_name(path), m_destination(fs::absolute(path)) {
   if(path == standard_stream) {
      throw FileError("standard output", "it cannot take a folder");
   }
   if(!m_destination.has_filename()) {
      m_destination = m_destination.parent_path();
   }
   if(is_taken(m_destination)) {
      throw FileError(m_name, in_the_way);
   }
   if(errno != ENOENT) {
      throw FileError(m_name);
   }
   m_scratch = scratch_path_in(m_destination.parent_path());
   make_directory(m_scratch);
}

OutputFolder::~OutputFolder() {
   m_file.reset();
   // A directory is older than what it holds.
   while(!m_entries.empty()) {
      m_entries.pop_back();
   }
}

void OutputFolder::make_directory(const fs::path& path) {
   m_entries.emplace_back(path);
   if(mkdir(path.c_str(), S_IRWXU) != 0) {
      throw FileError(m_name);
   }
}

void OutputFolder::create(const fs::path& path) {
   end_file();
   const fs::path file = m_scratch / path;
   if(!is_taken(file.parent_path())) {
      make_directory(file.parent_path());
   }
   m_file_name = fs::path(m_name) / path;
   m_entries.emplace_back(file);
   m_file.emplace().adopt(open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR), m_file_name);
}

void OutputFolder::end_file() {
   if(m_file && fsync(m_file->get()) != 0) {
      throw FileError(m_file_name);
   }
   m_file.reset();
}

void OutputFolder::commit() {
   end_file();
   for(const Entry& entry : m_entries) {
      flush_directory(entry.path);
   }
   if(!rename_to_new(m_scratch, m_destination)) {
      throw errno == EEXIST || errno == ENOTEMPTY ? FileError(m_name, in_the_way) : FileError(m_name);
   }
   flush_directory(m_destination.parent_path());
}

}  // namespace pkeet::cli
