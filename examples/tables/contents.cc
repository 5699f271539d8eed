#include "examples/tables/contents.h"

#include "examples/tables/checks/ids.h"
#include "examples/tables/link/batch_summary.h"
#include "examples/tables/link/plan_file.h"
#include "examples/tables/link/sketch.h"
#include "examples/tables/link/survey.h"

#include <botan/system_rng.h>

namespace pkeet::tables {

namespace {

class MatchKeyContents final : public Contents {
   public:
      MatchKeyContents(const Fields& fields, Format format) : m_fields(fields), m_format(format) {}

      Layout layout() const override { return {m_format, m_fields.match_keys}; }

      bool make(size_t cell, std::span<const Value> values, Draft& draft) const override {
         std::string& message = draft.plaintext.message;
         message.clear();
         for(const size_t field : m_fields.of_match_key[cell]) {
            if(!values[field].is_usable()) {
               return false;
            }
            message.append(values[field].text).push_back(value_separator);
         }
         message.pop_back();
         draft.hashes.emplace_back(cell, std::hash<std::string>()(message));
         return true;
      }

      std::string_view consequence_of_repeated_ids() const override { return matched_as_one; }

   private:
      const Fields& m_fields;
      Format m_format;
};

/// Shows whether two readings of a table met the same values, barring an accident.
class Checksum final {
   public:
      void add(const RowParts& row) {
         ++m_rows;
         for(size_t column = 0; column < m_sums.size(); ++column) {
            m_sums[column] += row.hashes[column].whole;
         }
      }

      bool operator==(const Checksum& other) const = default;

   private:
      size_t m_rows = 0;
      std::array<uint64_t, max_plan_columns> m_sums = {};
};

class SketchContents final : public Contents {
   public:
      SketchContents(const Plan& plan,
                     bool is_loose,
                     const Agreement& agreement,
                     TwoReadings& readings,
                     Reporter& reporter) :
            m_plan(plan), m_is_loose(is_loose), m_agreement(agreement), m_readings(readings), m_reporter(reporter) {}

      Layout layout() const override {
         const Format format = m_plan.version == PlanVersion::First ? Format::FirstSketches : Format::SecondSketches;
         return {format, {columns_in(m_plan)}, id_of(m_plan)};
      }

      void prepare(SourceTable& source, size_t earlier_rows) override {
         Survey survey(m_plan, m_is_loose);
         source.read_parts(m_plan, [&](const RowParts& row) {
            survey.add(row);
            m_surveyed.add(row);
         });
         m_traits = survey.finish(earlier_rows, source.name(), m_reporter);
         m_sketcher = std::make_unique<Sketcher>(m_plan, m_traits.left_out, plan_label(layout(), m_agreement),
                                                 m_agreement.secret, Botan::system_rng());
         source.restart(m_readings.second());
      }

      // Even a row without values is written, so that it gets a person.
      bool make(size_t /*cell*/, std::span<const Value> values, Draft& draft) const override {
         std::string& message = draft.plaintext.message;
         message.clear();
         for(const Value& value : values) {
            message.append(value.is_usable() ? std::string_view(value.text) : "").push_back(value_separator);
         }
         message.pop_back();
         if(!draft.parts) {
            draft.parts = std::make_unique<RowParts>();
         }
         draft.parts->assign(m_plan, values);
         m_sketcher->sketch(*draft.parts, m_traits.common.in(*draft.parts), draft.plaintext.index);
         return true;
      }

      void count(const Draft& draft) override { m_written.add(*draft.parts); }

      std::vector<uint8_t> finish(const std::string& file) override {
         if(m_written != m_surveyed) {
            throw TableError(file + ": the file changed while it was read, so the check of the plan does not hold");
         }
         return BatchSummary{m_plan, m_traits.counts}.encode();
      }

      std::string_view consequence_of_repeated_ids() const override {
         return "the result will not tell such rows apart";
      }

   private:
      const Plan& m_plan;
      bool m_is_loose;
      const Agreement& m_agreement;
      TwoReadings& m_readings;
      Reporter& m_reporter;
      BatchTraits m_traits;
      std::unique_ptr<const Sketcher> m_sketcher;
      Checksum m_surveyed;
      alignas(botan_pkeet::parallel::cache_line) Checksum m_written;
};

}  // namespace

std::unique_ptr<Contents> match_key_contents(const Fields& fields, Format format) {
   return std::make_unique<MatchKeyContents>(fields, format);
}

std::unique_ptr<Contents> sketch_contents(const Plan& plan,
                                          bool is_loose,
                                          const Agreement& agreement,
                                          TwoReadings& readings,
                                          Reporter& reporter) {
   return std::make_unique<SketchContents>(plan, is_loose, agreement, readings, reporter);
}

}  // namespace pkeet::tables
