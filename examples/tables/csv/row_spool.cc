#include "examples/tables/csv/row_spool.h"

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

RowSpool::RowSpool() : m_directory(temporary_directory()), m_file(nullptr, std::fclose) {
   std::string path = m_directory + "/pkeet-rows-XXXXXX";
   const int descriptor = mkstemp(path.data());
   check(descriptor != -1);
   unlink(path.c_str());
   m_file.reset(fdopen(descriptor, "w+"));
   check(m_file != nullptr);
}

void RowSpool::add(const Row& row) {
   put(row.line);
   put(row.fault);
   put(row.cells.size());
   for(const Cell& cell : row.cells) {
      put(cell.is_quoted ? 1 : 0);
      put(cell.text);
   }
   ++m_added;
}

bool RowSpool::take(Row& row) {
   if(m_taken == m_added) {
      return false;
   }
   if(m_taken++ == 0) {
      check(std::fseek(m_file.get(), 0, SEEK_SET) == 0);
   }
   row.line = get_number();
   get(row.fault);
   row.cells.resize(get_number());
   for(Cell& cell : row.cells) {
      cell.is_quoted = get_number() != 0;
      get(cell.text);
   }
   return true;
}

void RowSpool::put(size_t number) {
   check(std::fwrite(&number, sizeof(number), 1, m_file.get()) == 1);
}

void RowSpool::put(const std::string& text) {
   put(text.size());
   check(std::fwrite(text.data(), 1, text.size(), m_file.get()) == text.size());
}

size_t RowSpool::get_number() {
   size_t number = 0;
   check(std::fread(&number, sizeof(number), 1, m_file.get()) == 1);
   return number;
}

void RowSpool::get(std::string& text) {
   text.resize(get_number());
   check(std::fread(text.data(), 1, text.size(), m_file.get()) == text.size());
}

void RowSpool::check(bool has_worked) const {
   if(!has_worked) {
      throw TableError(m_directory + ": " + std::generic_category().message(errno) +
                       "; rows that precede their header or capsule need a temporary file, whose place TMPDIR sets");
   }
}

}  // namespace pkeet::tables
