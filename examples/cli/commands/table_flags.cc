#include "examples/cli/commands/table_flags.h"

#include <algorithm>
#include <iterator>
#include <thread>

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

char parse_delimiter(const std::string& text) {
   if(text == "tab" || text == "\\t" || text == "\t") {
      return '\t';
   }
   if(text == "comma" || text == "semicolon") {
      return text == "comma" ? ',' : ';';
   }
   if(text != "," && text != ";" && text != "|") {
      throw std::invalid_argument("expected ',', ';', '|' or 'tab', not '" + text + "'");
   }
   return text.front();
}

/// More threads than cores would only cost memory.
size_t usable_threads(size_t requested) {
   const size_t cores = std::max(1U, std::thread::hardware_concurrency());
   return requested == 0 ? cores : std::min(requested, cores);
}

}  // namespace

void JobFlags::declare(Syntax& syntax) {
   syntax.text("--encoding", "NAME", reading.encoding, "The input's encoding, such as windows-1252")
      .parsed("--delimiter", "CHAR", "The input's delimiter: ',', ';', '|' or 'tab'",
              [this](const std::string& text) { reading.delimiter = parse_delimiter(text); })
      .count("--header-line", 1, "The line that has the input's column names",
             [this](size_t line) { reading.header_line = line; })
      .flag("--no-quotes", reading.no_quotes, "A quote in the input is a character like any other")
      .flag("--allow-multiline", reading.allow_multiline, "Accept a quoted cell whose lines look like rows")
      .flag("--backslashes", backslashes, "A backslash escapes the next character, as in MySQL's exports")
      .flag("--no-backslashes", no_backslashes, "A backslash is a character like any other, whatever follows")
      .count("--threads", 0, "Use at most this many threads (default: one for each core)",
             [this](size_t count) { threads = count; });
}

Exit JobFlags::run_job(Invocation& run, OutputFile& out, const std::function<size_t(const tables::Job&)>& work) const {
   if(backslashes && no_backslashes) {
      throw std::runtime_error("give either --backslashes or --no-backslashes");
   }
   const auto write = [&](std::string_view text) {
      if(out.is_terminal()) {
         run.console.end_progress();
      }
      out.write(text);
   };
   tables::Job job = {reading, usable_threads(threads), write, run.console};
   if(backslashes || no_backslashes) {
      job.reading.backslashes = backslashes;
   }
   const size_t faults = work(job);
   out.commit();
   return faults == 0 ? Exit::Success : Exit::RowsRefused;
}

void OwnerFlags::declare(Syntax& syntax, bool is_required) {
   syntax.file("--key", keys, "A private key; repeat it for each key", is_required)
      .file("--passphrase-file", passphrase_files, "One passphrase for all the keys, or one for each", false);
}

std::vector<PKEET_PrivateKey> OwnerFlags::load(Invocation& run) const {
   if(passphrase_files.size() > 1 && passphrase_files.size() != keys.size()) {
      throw FileError("--passphrase-file", "give one for all the keys, or one for each");
   }
   std::vector<PKEET_PrivateKey> loaded;
   SecretBytes passphrase;
   for(size_t i = 0; i < keys.size(); ++i) {
      if(i < passphrase_files.size()) {
         passphrase = read_passphrase(run, passphrase_files[i]);
      }
      std::ranges::copy(load_private_keys(run, keys[i], passphrase), std::back_inserter(loaded));
   }
   return loaded;
}

void TesterFlags::declare(Syntax& syntax) {
   syntax.file("--trapdoor", trapdoors, "A trapdoor; repeat it for each key", false)
      .file("--grant", grants, "A table's grant, in place of its trapdoor; repeat it for each table", false);
}

tables::Authority TesterFlags::load(Invocation& run) const {
   tables::Authority authority = {load_all_trapdoors(run, trapdoors)};
   for(const std::string& path : grants) {
      authority.grant_files.push_back({path, load_grants(run, path)});
   }
   if(trapdoors.empty() && grants.empty()) {
      throw std::runtime_error("--trapdoor or --grant is required");
   }
   return authority;
}

std::vector<PKEET_Trapdoor> load_all_trapdoors(Invocation& run, const std::vector<std::string>& paths) {
   std::vector<PKEET_Trapdoor> trapdoors;
   for(const std::string& path : paths) {
      std::ranges::copy(load_trapdoors(run, path), std::back_inserter(trapdoors));
   }
   return trapdoors;
}

}  // namespace pkeet::cli
