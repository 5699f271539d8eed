#include "examples/tables/encrypt.h"

#include "botan_pkeet/internal/parallel/pipeline.h"
#include "examples/tables/checks/ids.h"
#include "examples/tables/contents.h"
#include "examples/tables/csv/csv_writer.h"
#include "examples/tables/formats/format.h"

#include "absl/strings/str_cat.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

/// Past this, a table in format 1 is worth a word about batches.
constexpr size_t large_table_size = 10'000'000;

using botan_pkeet::parallel::cache_line;

struct Task : SourceRow {
      std::vector<std::string_view> clear;  // The id and the kept cells.
      Draft draft;
      size_t sealed_cells = 0;
      std::string line;
      size_t sealed_size = 0;
};

using MakeContents = std::function<std::unique_ptr<Contents>(const Fields&)>;

class TableEncryptor final {
   public:
      TableEncryptor(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& public_key,
                     const Agreement& agreement,
                     const MakeContents& make_contents) :
            m_job(job),
            m_source(job, std::move(input), selection),
            m_contents(make_contents(m_source.fields())),
            m_layout(m_contents->layout()),
            m_format(make_writer(m_layout, public_key, agreement)),
            m_writer(job.output) {
         for(const std::string& column : selection.kept) {
            if(const size_t position = m_source.plain().position_of(column); !is_clear(position)) {
               m_kept_positions.push_back(position);
            }
         }
      }

      size_t run(const std::optional<EarlierTable>& earlier) {
         const std::string names = header();
         if(earlier) {
            if(!m_source.id_position()) {
               throw TableError("--append needs --id: the numbers of the new rows would be those of the old");
            }
            m_continuation.emplace(*earlier, names, m_format->contexts(), m_job.reporter);
         }
         m_contents->prepare(m_source, m_continuation ? m_continuation->rows() : 0);

         if(!earlier || !earlier->ends_with_line_end) {
            m_writer.write(earlier ? "" : names);
         }
         write_batch_row(m_format->first_cell());
         botan_pkeet::parallel::run_pipeline<Task>(
            m_job.threads, [&](Task& row) { return read(row); }, [&](Task& row) { encrypt(row); },
            [&](Task& row) { write(row); });
         m_source.finish();
         if(m_source.tally().rows_read() > 0 && !m_has_usable_row) {
            throw TableError(m_source.name() + ": no row has a usable " +
                             (m_source.fields().follow_plan() ? "value" : "match key") + ", so nothing would match");
         }
         write_batch_row(m_format->last_cell(m_contents->finish(m_source.name())));
         m_writer.finish();

         warn_of_mistakes();
         const size_t unreadable = m_source.findings().unreadable();
         m_source.tally().summarize(unreadable == 0 ? "" : "; " + count_of(unreadable, "value") + " unreadable");
         return m_source.tally().faults();
      }

   private:
      bool is_clear(size_t position) const {
         return position == m_source.id_position() || std::ranges::count(m_kept_positions, position) > 0;
      }

      std::string clear_name(size_t position) const {
         std::string name = m_source.plain().column_name(position);
         if(is_sealed_column_name(name)) {
            throw TableError(m_source.name() + ": the column '" + name + "' is named like one of ciphertexts");
         }
         return name;
      }

      std::string header() const {
         std::vector<std::string> names = {m_source.id_position() ? clear_name(*m_source.id_position())
                                                                  : column_of_row_numbers};
         for(const size_t position : m_kept_positions) {
            names.push_back(clear_name(position));
         }
         for(size_t column = 0; column < m_layout.contents.size(); ++column) {
            names.push_back(m_layout.name_of(column));
         }
         return line_of(names);
      }

      void write_batch_row(const std::optional<std::string>& cell) {
         if(cell) {
            m_writer.write(
               std::string(1 + m_kept_positions.size(), ',').append(*cell).append(m_layout.contents.size() - 1, ','));
         }
      }

      size_t read(Task& row) {
         const size_t size = m_source.read(row);
         return size > 0 ? m_layout.contents.size() * m_format->cell_size() + size : 0;
      }

      void encrypt(Task& row) const {
         const Row& csv = row.csv;
         row.draft.hashes.clear();
         row.sealed_cells = 0;
         m_source.normalize(row);
         if(!csv.fault.empty()) {
            return;
         }

         row.line.clear();
         row.clear.assign(1, row.id);
         append_cell(row.id, row.line);
         for(const size_t position : m_kept_positions) {
            row.line += ',';
            append_cell(row.clear.emplace_back(csv.cells[position].text), row.line);
         }
         const size_t clear_size = row.line.size();
         for(size_t column = 0; column < m_layout.contents.size(); ++column) {
            row.line += ',';
            if(m_contents->make(column, row.values, row.draft)) {
               seal(column, row);
            }
            if(row.line.size() > encrypted_limits.row) {
               throw TableError(m_source.name(), csv.line, "encrypted, the row would be past the limit of 64 MiB");
            }
         }
         row.sealed_size = row.line.size() - clear_size;
      }

      void seal(size_t column, Task& row) const {
         if(row.draft.plaintext.message.size() > max_message_size) {
            throw TableError(m_source.name(), row.csv.line, "a match key is past the limit of 1 MiB");
         }
         try {
            m_format->append(column, row.draft.plaintext, row.clear, row.line);
         } catch(const std::length_error& error) {
            throw TableError(m_source.name(), row.csv.line, error.what());
         }
         ++row.sealed_cells;
      }

      void write(Task& row) {
         const size_t line = row.csv.line;
         if(!m_source.account_for(row)) {
            return;
         }
         if(row.sealed_cells == 0) {
            m_source.tally().count_skipped();
            return;
         }
         m_contents->count(row.draft);
         m_has_usable_row = m_has_usable_row || row.draft.can_match();
         for(const auto& [place, hash] : row.draft.hashes) {
            m_source.findings().add_hash(line, place, hash);
         }
         if(m_source.id_position()) {
            m_ids.add(row.id, line);
         }
         if(m_continuation) {
            m_continuation->add_id(row.id, line);
         }
         m_writer.write(row.line);
         ++m_written;
         if(m_format->cell_size() > record_cell_size && m_size <= large_table_size) {
            suggest_batch(row);
         }
      }

      void suggest_batch(const Task& row) {
         m_size += row.line.size() + 1;
         m_size_as_batch +=
            row.line.size() - row.sealed_size + row.sealed_cells * record_cell_size + m_layout.contents.size() + 1;
         if(m_size > large_table_size) {
            m_job.reporter.note("the encrypted table has passed 10 MB; with --batch, its rows would take about " +
                                std::to_string(m_size_as_batch / m_written) + " bytes each instead of " +
                                std::to_string(m_size / m_written) + ", and far less time");
         }
      }

      void warn_of_mistakes() {
         const std::string_view consequence = m_contents->consequence_of_repeated_ids();
         m_ids.finish(m_job.threads, m_source.name(), consequence, m_job.reporter);
         if(m_continuation) {
            m_continuation->finish(m_source.name(), consequence, m_job.reporter);
         }
         if(m_source.tally().rows_read() == 0) {
            m_job.reporter.warn(m_source.name() + ": the table has no rows, so nothing will match");
         }
         for(const Field& field : m_source.fields().all) {
            if(std::ranges::any_of(field.positions, [&](size_t position) { return is_clear(position); })) {
               m_job.reporter.warn(
                  m_source.name() + ": " +
                  field.in_column("part of a match key, but --id or --keep also writes it unencrypted"));
            }
         }
      }

      const Job& m_job;

      SourceTable m_source;

      // The three stages run at once, so what each writes has cache lines of its own.
      alignas(cache_line) std::vector<size_t> m_kept_positions;
      std::unique_ptr<Contents> m_contents;
      Layout m_layout;
      std::unique_ptr<FormatWriter> m_format;

      alignas(cache_line) LineWriter m_writer;
      Ids m_ids;
      std::optional<Continuation> m_continuation;
      bool m_has_usable_row = false;
      size_t m_written = 0;
      size_t m_size = 0;
      size_t m_size_as_batch = 0;
};

}  // namespace

size_t encrypt_table(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& key,
                     const Agreement& agreement,
                     Format format,
                     const std::optional<EarlierTable>& earlier) {
   const auto make_contents = [&](const Fields& fields) { return match_key_contents(fields, format); };
   return TableEncryptor(job, std::move(input), selection, key, agreement, make_contents).run(earlier);
}

size_t encrypt_table(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& key,
                     const Agreement& agreement,
                     const Plan& plan,
                     bool is_loose,
                     const std::optional<EarlierTable>& earlier) {
   if(agreement.secret.empty()) {
      throw TableError(
         "--plan needs --secret-file, or the tester could guess the values; 'pkeet secret' makes a secret");
   }
   if(plan.rarity < usual_rarity) {
      const std::string risk = absl::StrCat(
         "the plan's rarity is ", plan.rarity,
         ", below the usual 16, so the tester can compare more rows, and may be able to guess common values");
      // Such a plan of the first version has never needed a flag.
      if(!is_loose && plan.version != PlanVersion::First) {
         throw TableError(risk + "; --loose accepts that");
      }
      job.reporter.warn(risk);
      is_loose = true;
   }
   TwoReadings readings(std::move(input));
   const Selection planned = following(plan, selection);
   const auto make_contents = [&](const Fields& /*fields*/) {
      return sketch_contents(plan, is_loose, agreement, readings, job.reporter);
   };
   return TableEncryptor(job, readings.first(), planned, key, agreement, make_contents).run(earlier);
}

}  // namespace pkeet::tables
