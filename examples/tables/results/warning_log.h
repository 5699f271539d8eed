#pragma once

#include "examples/tables/csv/io.h"

#include <mutex>
#include <vector>

namespace pkeet::tables {

/// Passes everything on, and keeps the warnings for the report.
class WarningLog final : public Reporter {
   public:
      explicit WarningLog(Reporter& next) : m_next(next) {}

      void note(const std::string& message) override { m_next.note(message); }

      void progress(const std::string& file, size_t rows) override { m_next.progress(file, rows); }

      void warn(const std::string& message) override {
         m_next.warn(message);
         const std::lock_guard lock(m_mutex);
         m_warnings.push_back(message);
      }

      /// Only while no other thread warns.
      const std::vector<std::string>& warnings() const { return m_warnings; }

   private:
      Reporter& m_next;
      std::mutex m_mutex;
      std::vector<std::string> m_warnings;
};

}  // namespace pkeet::tables
