#include "examples/cli/objects/documents.h"

#include "examples/tables/csv/encoding.h"

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"

namespace pkeet::cli {

namespace {

using namespace botan_pkeet;

[[noreturn]] void throw_only_reads() {
   throw std::logic_error("a document's file can only be read on");
}

}  // namespace

bool is_document(InputFile& file) {
   return starts_like_document(as_bytes(file.peek(PKEET_DocumentHead::start_length)));
}

size_t FileSource::read(uint8_t out[], size_t length) {
   const size_t count = m_file.read({reinterpret_cast<char*>(out), length});
   m_read += count;
   if(const size_t mebibytes = m_read >> 20; mebibytes != (m_read - count) >> 20) {
      m_console.show_progress(m_file.name(), std::to_string(mebibytes) + " MiB");
   }
   return count;
}

size_t FileSource::peek(uint8_t /*out*/[], size_t /*length*/, size_t /*offset*/) const {
   throw_only_reads();
}

bool FileSource::check_available(size_t /*length*/) {
   throw_only_reads();
}

bool FileSource::end_of_data() const {
   throw_only_reads();
}

PKEET_DocumentHead read_head(Invocation& run, InputFile& file) {
   FileSource source(file, run.console);
   const PKEET_DocumentHead head = blame(file.name(), [&] { return PKEET_DocumentHead(source); });
   run.console.warn_if_insecure(head.capsule_info().parameters);
   return head;
}

WipedStrings read_keywords(Invocation& run, const std::string& path) {
   if(path.empty()) {
      return WipedStrings({});
   }
   InputFile file(path, run.files);
   const SecretBytes bytes = file.read_all(size_t{1} << 24, "a file of keywords has at most 16 MiB");
   std::string_view text = as_text(bytes);
   text.remove_prefix(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
   // In another encoding a word would have another tag, and no search would find it.
   if(!tables::is_utf8(text) || text.find('\0') != std::string_view::npos) {
      throw FileError(file.name(), "the keywords are not in UTF-8; save them so");
   }
   std::vector<std::string_view> keywords;
   size_t spaced = 0;
   for(const auto line :
       absl::StrSplit(absl::string_view(text.data(), text.size()), absl::ByAnyChar("\r\n"), absl::SkipWhitespace())) {
      if(keywords.size() == 4096) {
         throw FileError(file.name(), "a document has at most 4096 keywords");
      }
      keywords.emplace_back(line.data(), line.size());
      spaced += absl::StripAsciiWhitespace(line) != line ? 1U : 0U;
   }
   if(spaced > 0) {
      run.files.warn(file.name(),
                     "in " + tables::count_of(spaced, "line") + ", a space at the start or end is part of the keyword");
   }
   return WipedStrings(keywords);
}

}  // namespace pkeet::cli
