#include "examples/tables/csv/temporary_file.h"

#include "examples/tables/csv/io.h"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace pkeet::tables {

namespace {

std::string temporary_directory() {
   const char* chosen = std::getenv("TMPDIR");
   return chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
}

}  // namespace

TemporaryFile::TemporaryFile(std::string need) :
      m_need(std::move(need)), m_directory(temporary_directory()), m_file(nullptr, std::fclose) {
   std::string path = m_directory + "/pkeet-XXXXXX";
   const int descriptor = mkstemp(path.data());
   check(descriptor != -1);
   unlink(path.c_str());
   m_file.reset(fdopen(descriptor, "w+"));
   check(m_file != nullptr);
}

void TemporaryFile::write(const void* bytes, size_t size) {
   check(std::fwrite(bytes, 1, size, m_file.get()) == size);
}

void TemporaryFile::rewind() {
   check(std::fflush(m_file.get()) == 0 && std::fseek(m_file.get(), 0, SEEK_SET) == 0);
}

void TemporaryFile::read(void* bytes, size_t size) {
   check(std::fread(bytes, 1, size, m_file.get()) == size);
}

void TemporaryFile::read_at(size_t offset, void* bytes, size_t size) const {
   check(pread(fileno(m_file.get()), bytes, size, static_cast<off_t>(offset)) == static_cast<ssize_t>(size));
}

void TemporaryFile::check(bool has_worked) const {
   if(!has_worked) {
      throw TableError(m_directory + ": " + std::generic_category().message(errno) + "; " + m_need +
                       " a temporary file, whose place TMPDIR sets");
   }
}

}  // namespace pkeet::tables
