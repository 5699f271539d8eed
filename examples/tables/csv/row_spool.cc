#include "examples/tables/csv/row_spool.h"

namespace pkeet::tables {

RowSpool::RowSpool() : m_file("rows that precede their header or capsule need") {}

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
      m_file.rewind();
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
   m_file.write(&number, sizeof(number));
}

void RowSpool::put(const std::string& text) {
   put(text.size());
   m_file.write(text.data(), text.size());
}

size_t RowSpool::get_number() {
   size_t number = 0;
   m_file.read(&number, sizeof(number));
   return number;
}

void RowSpool::get(std::string& text) {
   text.resize(get_number());
   m_file.read(text.data(), text.size());
}

}  // namespace pkeet::tables
