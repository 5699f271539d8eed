#include "botan_pkeet/matcher.h"

#include "botan_pkeet/ciphertext_info.h"
#include "botan_pkeet/internal/base/bytes.h"
#include "botan_pkeet/internal/parallel/pipeline.h"

#include "absl/container/flat_hash_map.h"

#include <algorithm>
#include <mutex>
#include <thread>

namespace botan_pkeet {

namespace {

using Cause = PKEET_Error::Cause;
using Failures = std::vector<PKEET_Failure>;

/// The next ciphertext, which may lie in the buffer, or nothing at the end.
using Next = std::function<std::optional<Bytes>(std::vector<uint8_t>& buffer)>;

Next next_of(PKEET_Matcher::Ciphertexts rest) {
   return [rest](std::vector<uint8_t>& /*buffer*/) mutable -> std::optional<Bytes> {
      return rest.empty() ? std::nullopt : std::optional<Bytes>(take(rest, 1).front());
   };
}

Next next_of(const PKEET_Matcher::Source& source) {
   return [&source](std::vector<uint8_t>& buffer) -> std::optional<Bytes> {
      buffer.clear();
      return source(buffer) ? std::optional<Bytes>(buffer) : std::nullopt;
   };
}

struct Readings {
      std::vector<std::optional<PKEET_Tag>> tags;
      Failures failures;
};

/// Reads the tags of one collection after another, counting progress across them.
class TagReader final {
   public:
      TagReader(const PKEET_Matcher& matcher, size_t threads, const PKEET_Matcher::Progress& progress) :
            m_matcher(matcher), m_threads(threads), m_progress(progress) {}

      Readings read(const Next& next) {
         Readings readings;
         parallel::run_pipeline<Item>(
            m_threads, [&](Item& item) { return fetch(next, item); }, [&](Item& item) { open(item); },
            [&](const Item& item) { record(item, readings); });
         return readings;
      }

   private:
      struct Item {
            std::vector<uint8_t> buffer;
            std::optional<Bytes> ciphertext;
            std::optional<PKEET_Tag> tag;
            std::optional<PKEET_Error> error;
      };

      size_t fetch(const Next& next, Item& item) {
         item.ciphertext.reset();
         const size_t capacity = item.buffer.capacity();
         call_back([&] { item.ciphertext = next(item.buffer); });
         // A source may grow the buffer by more than it leaves in it.
         const size_t grown_to = item.buffer.capacity() > capacity ? item.buffer.capacity() : 0;
         return item.ciphertext ? 1 + std::max(item.ciphertext->size(), grown_to) : 0;
      }

      void open(Item& item) const {
         item.tag.reset();
         item.error.reset();
         try {
            item.tag = m_matcher.tag(item.ciphertext.value_or(Bytes()));
         } catch(const PKEET_Error& error) {
            item.error = error;
         }
      }

      void record(const Item& item, Readings& readings) {
         if(item.error) {
            readings.failures.push_back({readings.tags.size(), *item.error});
         }
         readings.tags.push_back(item.tag);
         if(m_progress) {
            call_back([&] { m_progress(++m_finished); });
         }
      }

      /// The source and the progress callback never overlap, and neither is called after one has thrown.
      template <typename Call>
      void call_back(Call call) {
         const std::lock_guard lock(m_callback_mutex);
         if(std::exchange(m_may_call_back, false)) {
            call();
            m_may_call_back = true;
         }
      }

      const PKEET_Matcher& m_matcher;
      size_t m_threads;
      const PKEET_Matcher::Progress& m_progress;

      std::mutex m_callback_mutex;  // Guards the rest.
      size_t m_finished = 0;
      bool m_may_call_back = true;
};

using ContextCounts = std::map<PKEET_ContextId, size_t>;

ContextCounts count_contexts(PKEET_Matcher::Tags tags) {
   ContextCounts counts;
   for(const auto& tag : tags) {
      if(tag) {
         ++counts[tag->context_id()];
      }
   }
   return counts;
}

/// With no counts there are no tags, and any context will do.
PKEET_ContextId commonest(const ContextCounts& counts) {
   return counts.empty() ? PKEET_ContextId()
                         : std::ranges::max_element(counts, {}, &ContextCounts::value_type::second)->first;
}

PKEET_ContextId context_of_join(const ContextCounts& left, const ContextCounts& right) {
   if(left.empty() || right.empty()) {
      return commonest(left.empty() ? right : left);
   }
   ContextCounts shared;
   for(const auto& [context, count] : left) {
      if(right.contains(context)) {
         shared[context] = count + right.at(context);
      }
   }
   if(shared.empty()) {
      throw PKEET_Error(Cause::WrongContext, "wrong context: the two sides were made with different labels or secrets");
   }
   return commonest(shared);
}

struct Grouping {
      Grouping(PKEET_Matcher::Tags tags, const PKEET_ContextId& context) {
         for(size_t position = 0; position < tags.size(); ++position) {
            if(!tags[position]) {
               continue;
            }
            if(tags[position]->context_id() != context) {
               const PKEET_Error error(Cause::WrongContext,
                                       "wrong context: made with another label or secret than the rest");
               result.failures.push_back({position, error});
               continue;
            }
            const auto [entry, is_new] = group_of.try_emplace(tags[position]->value(), result.groups.size());
            if(is_new) {
               result.groups.emplace_back();
            }
            result.groups[entry->second].push_back(position);
         }
      }

      absl::flat_hash_map<PKEET_Tag::Value, size_t> group_of;
      PKEET_Groups result;
};

void merge_failures(const Failures& more, Failures& failures) {
   failures.insert(failures.end(), more.begin(), more.end());
   std::ranges::sort(failures, {}, &PKEET_Failure::position);
}

PKEET_Matches join_with(TagReader&& reader, const Next& next_left, const Next& next_right) {
   const Readings left = reader.read(next_left);
   const Readings right = reader.read(next_right);
   PKEET_Matches result = PKEET_Matcher::join_tags(left.tags, right.tags);
   merge_failures(left.failures, result.left_failures);
   merge_failures(right.failures, result.right_failures);
   return result;
}

PKEET_Groups group_with(TagReader&& reader, const Next& next) {
   const Readings readings = reader.read(next);
   PKEET_Groups result = PKEET_Matcher::group_tags(readings.tags);
   merge_failures(readings.failures, result.failures);
   return result;
}

}  // namespace

std::vector<std::pair<size_t, size_t>> PKEET_Matches::pairs() const {
   std::vector<std::pair<size_t, size_t>> pairs;
   for(const Match& match : matches) {
      for(const size_t left : match.left) {
         for(const size_t right : match.right) {
            pairs.emplace_back(left, right);
         }
      }
   }
   std::ranges::sort(pairs);
   return pairs;
}

PKEET_Matcher::PKEET_Matcher(const std::vector<PKEET_Trapdoor>& trapdoors, size_t threads, Progress progress) :
      m_trapdoors(trapdoors),
      m_threads(threads != 0 ? threads : std::thread::hardware_concurrency()),
      m_progress(std::move(progress)) {
   if(trapdoors.empty()) {
      throw Botan::Invalid_Argument("a PKEET matcher needs at least one trapdoor");
   }
}

PKEET_Tag PKEET_Matcher::tag(std::span<const uint8_t> ciphertext) const {
   // A capsule is refused as one, whoever's it is.
   inspect_ciphertext(ciphertext);
   return m_trapdoors.key_for(ciphertext).tag(ciphertext);
}

PKEET_Matches PKEET_Matcher::join(Ciphertexts left, Ciphertexts right) const {
   return join_with({*this, m_threads, m_progress}, next_of(left), next_of(right));
}

PKEET_Matches PKEET_Matcher::join(const Source& left, const Source& right) const {
   return join_with({*this, m_threads, m_progress}, next_of(left), next_of(right));
}

PKEET_Matches PKEET_Matcher::join_tags(Tags left, Tags right) {
   const PKEET_ContextId context = context_of_join(count_contexts(left), count_contexts(right));
   Grouping left_side(left, context);
   Grouping right_side(right, context);
   PKEET_Matches result = {{}, std::move(left_side.result.failures), std::move(right_side.result.failures)};
   for(std::vector<size_t>& group : left_side.result.groups) {
      const auto partner = right_side.group_of.find(left[group.front()]->value());
      if(partner != right_side.group_of.end()) {
         result.matches.push_back({std::move(group), std::move(right_side.result.groups[partner->second])});
      }
   }
   return result;
}

PKEET_Groups PKEET_Matcher::group(Ciphertexts ciphertexts) const {
   return group_with({*this, m_threads, m_progress}, next_of(ciphertexts));
}

PKEET_Groups PKEET_Matcher::group(const Source& ciphertexts) const {
   return group_with({*this, m_threads, m_progress}, next_of(ciphertexts));
}

PKEET_Groups PKEET_Matcher::group_tags(Tags tags) {
   return Grouping(tags, commonest(count_contexts(tags))).result;
}

}  // namespace botan_pkeet
