#include "examples/tables/contents.h"

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/checks/ids.h"
#include "examples/tables/link/batch_summary.h"
#include "examples/tables/link/key_choice.h"
#include "examples/tables/link/plan_file.h"
#include "examples/tables/link/sketch.h"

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

class SketchContents final : public Contents {
   public:
      SketchContents(const Plan& plan, const Agreement& agreement) :
            m_plan(plan),
            m_sketcher(plan, plan_label(id_of(plan), agreement), agreement.secret),
            m_sample(plan.columns.size()) {}

      Layout layout() const override { return {Format::Sketches, {columns_in(m_plan)}, id_of(m_plan)}; }

      // Even a row without values is written, so that it gets a person.
      bool make(size_t /*cell*/, std::span<const Value> values, Draft& draft) const override {
         std::string& message = draft.plaintext.message;
         message.clear();
         for(const Value& value : values) {
            message.append(value.is_usable() ? std::string_view(value.text) : "").push_back(value_separator);
         }
         message.pop_back();
         hash_values(values, draft);
         if(!draft.parts) {
            draft.parts = std::make_unique<RowParts>();
         }
         draft.parts->assign(m_plan, values);
         m_sketcher.sketch(*draft.parts, draft.plaintext.index);
         return true;
      }

      void count(const Draft& draft) override { m_sample.add(*draft.parts); }

      std::vector<uint8_t> finish(const std::string& file) override {
         const BatchSummary summary = {m_plan, m_sample.count()};
         check_fit(m_plan, m_sample, summary.counts, file);
         return summary.encode();
      }

      std::string_view consequence_of_repeated_ids() const override {
         return "the result will not tell such rows apart";
      }

   private:
      const Plan& m_plan;
      Sketcher m_sketcher;
      alignas(botan_pkeet::parallel::cache_line) RowSample m_sample;
};

}  // namespace

std::unique_ptr<Contents> match_key_contents(const Fields& fields, Format format) {
   return std::make_unique<MatchKeyContents>(fields, format);
}

std::unique_ptr<Contents> sketch_contents(const Plan& plan, const Agreement& agreement) {
   return std::make_unique<SketchContents>(plan, agreement);
}

Selection following(const Plan& plan, Selection selection) {
   selection.match_keys.clear();
   selection.planned = columns_in(plan);
   return selection;
}

void hash_values(std::span<const Value> values, Draft& draft) {
   for(size_t place = 0; place < values.size(); ++place) {
      if(values[place].is_usable()) {
         draft.hashes.emplace_back(place, std::hash<std::string>()(values[place].text));
      }
   }
}

}  // namespace pkeet::tables
