#include "examples/tables/results/state.h"

#include <botan/hash.h>
#include <botan/system_rng.h>

#include <algorithm>
#include <bit>
#include <cstring>

namespace pkeet::tables {

namespace {

static_assert(std::endian::native == std::endian::little, "Numbers are stored as they lie in memory.");

constexpr size_t key_size = 32;
constexpr size_t buffer_size = size_t{1} << 16;
constexpr const char* checksum_name = "SHA-256";
using Checksum = std::array<uint8_t, 32>;

std::string first_line() {
   return std::string(state_mark) + std::to_string(results_version) + "\n";
}

class Writer final {
   public:
      explicit Writer(const Output& output) : m_output(output) { m_buffer.reserve(buffer_size); }

      void bytes(const void* start, size_t size) {
         if(m_buffer.size() + size > buffer_size) {
            flush();
         }
         m_buffer.insert(m_buffer.end(), static_cast<const uint8_t*>(start), static_cast<const uint8_t*>(start) + size);
      }

      template <typename... Fields>
      void fields(const Fields&... each) {
         (bytes(&each, sizeof(each)), ...);
      }

      void text(const std::string& text) {
         fields(uint64_t{text.size()});
         bytes(text.data(), text.size());
      }

      void texts(const std::set<std::string>& texts) {
         fields(uint64_t{texts.size()});
         for(const std::string& each : texts) {
            text(each);
         }
      }

      void finish() {
         flush();
         m_buffer = m_hash->final();
         flush();
      }

   private:
      void flush() {
         m_hash->update(m_buffer);
         m_output({reinterpret_cast<const char*>(m_buffer.data()), m_buffer.size()});
         m_buffer.clear();
      }

      const Output& m_output;
      std::unique_ptr<Botan::HashFunction> m_hash = Botan::HashFunction::create_or_throw(checksum_name);
      Botan::secure_vector<uint8_t> m_buffer;
};

/// It reserves nothing by a count that it has read, since the checksum comes last.
class Reader final {
   public:
      explicit Reader(const Input& input) : m_input(input) {}

      [[noreturn]] void fail() const { throw TableError(m_input.name + ": the file is damaged or cut short"); }

      void bytes(void* start, size_t size) {
         for(auto* next = static_cast<uint8_t*>(start); size > 0;) {
            if(!has_more()) {
               fail();
            }
            const size_t count = std::min(size, m_filled - m_taken);
            std::memcpy(next, &m_buffer[m_taken], count);
            m_taken += count;
            next += count;
            size -= count;
         }
      }

      template <typename Field>
      Field field() {
         Field value = {};
         bytes(&value, sizeof(value));
         return value;
      }

      bool truth() {
         const auto byte = field<uint8_t>();
         if(byte > 1) {
            fail();
         }
         return byte == 1;
      }

      std::string text() {
         std::string text;
         for(auto size = field<uint64_t>(); size > 0; --size) {
            text += field<char>();
         }
         return text;
      }

      std::set<std::string> texts() {
         std::set<std::string> texts;
         for(auto count = field<uint64_t>(); count > 0; --count) {
            texts.insert(text());
         }
         return texts;
      }

      void expect_first_line() {
         const std::string expected = first_line();
         std::string line;
         while(line.size() < expected.size() && has_more()) {
            line += field<char>();
         }
         if(line != expected) {
            throw TableError(m_input.name + (line.starts_with(state_mark) && line.size() == expected.size()
                                                ? ": unknown version of the results; it needs a later pkeet"
                                                : ": not the state of a folder of results"));
         }
      }

      void expect_end() {
         m_hash->update(m_buffer.data(), m_taken);
         Checksum expected;
         m_hash->final(expected.data());
         if(field<Checksum>() != expected || has_more()) {
            fail();
         }
      }

   private:
      bool has_more() {
         if(m_taken == m_filled) {
            m_hash->update(m_buffer.data(), m_filled);
            m_filled = m_input.read({reinterpret_cast<char*>(m_buffer.data()), m_buffer.size()});
            m_taken = 0;
         }
         return m_taken < m_filled;
      }

      const Input& m_input;
      std::unique_ptr<Botan::HashFunction> m_hash = Botan::HashFunction::create_or_throw(checksum_name);
      Botan::secure_vector<uint8_t> m_buffer = Botan::secure_vector<uint8_t>(buffer_size);
      size_t m_filled = 0;
      size_t m_taken = 0;
};

}  // namespace

State State::fresh() {
   return {Botan::system_rng().random_vec(key_size)};
}

State State::read(const Input& input) {
   Reader reader(input);
   reader.expect_first_line();
   State state = {Botan::secure_vector<uint8_t>(key_size)};
   reader.bytes(state.key.data(), key_size);
   state.last_number = reader.field<uint32_t>();
   state.project = reader.text();
   state.min_probability = reader.field<double>();
   for(auto* names : {&state.tables, &state.distinct_tables, &state.same_id_tables, &state.unfollowed_tables}) {
      *names = reader.texts();
   }
   for(auto count = reader.field<uint64_t>(); count > 0; --count) {
      const KnownRow row = {reader.field<RowDigest>(), reader.field<Identity>(), KnownRow::absent, reader.truth()};
      if(row.person.number == 0 || row.person.number > state.last_number) {
         reader.fail();
      }
      state.rows.push_back(row);
   }
   for(auto count = reader.field<uint64_t>(); count > 0; --count) {
      const Verdict verdict = {reader.field<RowDigest>(), reader.field<RowDigest>(), reader.truth()};
      if(verdict.first >= verdict.second) {
         reader.fail();
      }
      state.verdicts.push_back(verdict);
   }
   reader.expect_end();
   return state;
}

void State::write(const Output& output) const {
   Writer writer(output);
   const std::string line = first_line();
   writer.bytes(line.data(), line.size());
   writer.bytes(key.data(), key.size());
   writer.fields(last_number);
   writer.text(project);
   writer.fields(min_probability);
   for(const auto* names : {&tables, &distinct_tables, &same_id_tables, &unfollowed_tables}) {
      writer.texts(*names);
   }
   writer.fields(uint64_t{rows.size()});
   for(const KnownRow& row : rows) {
      writer.fields(row.digest, row.person, row.was_present);
   }
   writer.fields(uint64_t{verdicts.size()});
   for(const Verdict& verdict : verdicts) {
      writer.fields(verdict.first, verdict.second, verdict.is_same);
   }
   writer.finish();
}

}  // namespace pkeet::tables
