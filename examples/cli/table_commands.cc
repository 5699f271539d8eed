#include "examples/cli/table_commands.h"

#include "examples/cli/input_file.h"
#include "examples/cli/objects.h"
#include "examples/tables/tables.h"

#include <botan/system_rng.h>

#include <algorithm>
#include <thread>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

tables::Input as_input(InputFile& file) {
   return {file.name(), [&file](std::span<char> buffer) { return file.read(buffer); }};
}

/// More threads than cores would only cost memory.
size_t usable_threads(size_t requested) {
   const size_t cores = std::max(1U, std::thread::hardware_concurrency());
   return requested == 0 ? cores : std::min(requested, cores);
}

tables::ReadOptions reading_in(const TableOptions& options) {
   if(options.backslashes && options.no_backslashes) {
      throw std::runtime_error("give either --backslashes or --no-backslashes");
   }
   tables::ReadOptions reading = options.reading;
   if(options.backslashes || options.no_backslashes) {
      reading.backslashes = options.backslashes;
   }
   return reading;
}

using Work = std::function<size_t(const tables::Job&)>;

/// Runs `work`, which returns how many faults it worked around, and keeps its output unless it throws.
Exit run_job(Invocation& run, OutputFile& out, const Work& work) {
   const auto write = [&](std::string_view text) {
      if(out.is_terminal()) {
         run.console.end_progress();
      }
      out.write(text);
   };
   const size_t faults =
      work({reading_in(run.options.table), usable_threads(run.options.table.threads), write, run.console});
   out.commit();
   return faults == 0 ? Exit::Success : Exit::RowsRefused;
}

Exit run_job(Invocation& run, Content content, const Work& work) {
   OutputFile out(run.options.out, content, run.options.force, run.files);
   return run_job(run, out, work);
}

template <typename T>
void append(std::vector<T> more, std::vector<T>& all) {
   for(T& item : more) {
      all.push_back(std::move(item));
   }
}

std::vector<std::string> split_lists(const std::vector<std::string>& lists) {
   std::vector<std::string> items;
   for(const std::string& list : lists) {
      append(tables::split_list(list), items);
   }
   return items;
}

tables::MissingMarkers parse_missing_in(const std::string& text) {
   const size_t equals = text.find('=');
   if(equals == 0 || equals == std::string::npos) {
      throw FileError("--missing-in", "expected COLUMN=MARKER,...");
   }
   return {text.substr(0, equals), tables::split_list(text.substr(equals + 1))};
}

tables::Selection selection_in(const TableOptions& options) {
   tables::Selection selection = {
      options.id, {}, split_lists(options.keep), {{std::nullopt, split_lists(options.missing)}}, options.conventions};
   for(const std::string& text : options.on) {
      append(tables::parse_keys(text), selection.keys);
   }
   std::ranges::transform(options.missing_in, std::back_inserter(selection.missing), parse_missing_in);
   return selection;
}

tables::Agreement read_agreement(Invocation& run) {
   return {run.options.label, read_secret(run, run.options.secret_file)};
}

std::vector<PKEET_Trapdoor> read_trapdoors(Invocation& run) {
   std::vector<PKEET_Trapdoor> trapdoors;
   for(const std::string& path : run.options.table.trapdoors) {
      append(load_trapdoors(run, path), trapdoors);
   }
   return trapdoors;
}

tables::Authority read_authority(Invocation& run) {
   tables::Authority authority = {read_trapdoors(run)};
   for(const std::string& path : run.options.table.grants) {
      authority.grant_files.push_back({path, load_grants(run, path)});
   }
   if(authority.trapdoors.empty() && authority.grant_files.empty()) {
      throw std::runtime_error("--trapdoor or --grant is required");
   }
   return authority;
}

std::vector<PKEET_PrivateKey> read_private_keys(Invocation& run) {
   const std::vector<std::string>& paths = run.options.table.keys;
   const std::vector<std::string>& passphrase_paths = run.options.table.passphrase_files;
   if(passphrase_paths.size() > 1 && passphrase_paths.size() != paths.size()) {
      throw FileError("--passphrase-file", "give one for all the keys, or one for each");
   }
   std::vector<PKEET_PrivateKey> keys;
   SecretBytes passphrase;
   for(size_t i = 0; i < paths.size(); ++i) {
      if(i < passphrase_paths.size()) {
         passphrase = read_passphrase(run, passphrase_paths[i]);
      }
      append(load_private_keys(run, paths[i], passphrase), keys);
   }
   return keys;
}

}  // namespace

Exit encrypt_csv(Invocation& run) {
   const tables::Selection selection = selection_in(run.options.table);
   const PKEET_PublicKey key = read_public_key(run, run.options.pub);
   const tables::Agreement agreement = read_agreement(run);
   InputFile in(run.options.in, run.files);
   const tables::Format format = run.options.table.batch ? tables::Format::Batches : tables::Format::Ciphertexts;
   OutputFile out(run.options.out, {}, run.options.force, run.files,
                  run.options.table.append ? OutputFile::Mode::Append : OutputFile::Mode::Replace);
   std::optional<tables::EarlierTable> earlier;
   if(const std::string tail = run.options.table.append ? out.existing_tail(1) : ""; !tail.empty()) {
      earlier = {{run.options.out, [&](std::span<char> buffer) { return out.read_existing(buffer); }}, tail == "\n"};
   }
   const Exit exit = run_job(run, out, [&](const tables::Job& job) {
      return tables::encrypt_table(job, as_input(in), selection, key, agreement, format, earlier);
   });
   if(agreement.secret.empty()) {
      run.console.warn(
         "without --secret-file, the tester can guess names, dates and other short identifiers; "
         "'pkeet secret' makes a secret");
   }
   return exit;
}

Exit decrypt_csv(Invocation& run) {
   const std::vector<PKEET_PrivateKey> keys = read_private_keys(run);
   const tables::Agreement agreement = read_agreement(run);
   InputFile in(run.options.in, run.files);
   return run_job(run, {.is_secret = true},
                  [&](const tables::Job& job) { return tables::decrypt_table(job, as_input(in), keys, agreement); });
}

Exit grant(Invocation& run) {
   std::vector<PKEET_Trapdoor> trapdoors = read_trapdoors(run);
   for(const PKEET_PrivateKey& key : read_private_keys(run)) {
      trapdoors.push_back(key.trapdoor(Botan::system_rng()));
   }
   if(trapdoors.empty()) {
      throw std::runtime_error("--key or --trapdoor is required");
   }
   InputFile in(run.options.in, run.files);
   return run_job(run, {.is_secret = true, .is_key = true},
                  [&](const tables::Job& job) { return tables::grant_table(job, as_input(in), trapdoors); });
}

Exit join(Invocation& run) {
   const tables::Authority authority = read_authority(run);
   InputFile first(run.options.table.sides[0], run.files);
   InputFile second(run.options.table.sides[1], run.files);
   return run_job(run, {}, [&](const tables::Job& job) {
      return tables::join_tables(job, as_input(first), as_input(second), authority, run.options.table.matching);
   });
}

Exit duplicates(Invocation& run) {
   const tables::Authority authority = read_authority(run);
   InputFile in(run.options.in, run.files);
   return run_job(run, {}, [&](const tables::Job& job) {
      return tables::find_duplicates(job, as_input(in), authority, run.options.table.matching);
   });
}

}  // namespace pkeet::cli
