#pragma once

#include "botan_pkeet/errors.h"
#include "botan_pkeet/keyring.h"
#include "botan_pkeet/tag.h"
#include "botan_pkeet/trapdoor.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace botan_pkeet {

/// A ciphertext that took no part in the matching. Positions count from 0.
struct PKEET_Failure {
      size_t position;
      PKEET_Error error;
};

/// The result of a join.
struct BOTAN_PKEET_API PKEET_Matches {
      /// The positions, ascending, that hide one message.
      struct Match {
            std::vector<size_t> left;
            std::vector<size_t> right;
      };

      /// One for each message that both sides have, in order of first appearance on the left.
      std::vector<Match> matches;

      /// By ascending position.
      std::vector<PKEET_Failure> left_failures;
      std::vector<PKEET_Failure> right_failures;

      /// Every matching (left, right), sorted. With many repeats this is far longer than `matches`.
      std::vector<std::pair<size_t, size_t>> pairs() const;
};

/// The result of grouping one collection.
struct PKEET_Groups {
      /// For each message, repeated or not, its ascending positions; in order of first appearance.
      std::vector<std::vector<size_t>> groups;

      /// By ascending position.
      std::vector<PKEET_Failure> failures;
};

/// Matches collections of ciphertexts on several threads, opening each ciphertext once and keeping only its tag. It
/// cannot decrypt. It believes the tag that a sender wrote, and its results show which messages repeat.
///
/// A bad ciphertext is reported by position and the rest are matched. Matching happens in one context, the
/// commonest, and a ciphertext of another is reported likewise. A join chooses among the contexts that both sides have,
/// and throws PKEET_Error (WrongContext) if there is none. An exception from a callback stops the work and reaches the
/// caller.
class BOTAN_PKEET_API PKEET_Matcher final {
   public:
      /// A collection in memory.
      using Ciphertexts = std::span<const std::vector<uint8_t>>;

      /// A stream: puts the next ciphertext into its argument, or returns false at the end.
      /// It is called from the worker threads, one at a time.
      using Source = std::function<bool(std::vector<uint8_t>& ciphertext)>;

      /// Tags read earlier. An empty entry matches nothing and is not reported.
      using Tags = std::span<const std::optional<PKEET_Tag>>;

      /// Told how many ciphertexts a call has finished. It is called from the worker threads, one at a time.
      using Progress = std::function<void(size_t finished)>;

      /// Each ciphertext is opened by the trapdoor of its key id. With 0 threads, there is one for each core, and
      /// there are never more than 256. Throws Botan::Invalid_Argument if there is no trapdoor.
      explicit PKEET_Matcher(const std::vector<PKEET_Trapdoor>& trapdoors, size_t threads = 0, Progress progress = {});

      /// Finds the messages that two collections share.
      PKEET_Matches join(Ciphertexts left, Ciphertexts right) const;
      PKEET_Matches join(const Source& left, const Source& right) const;
      static PKEET_Matches join_tags(Tags left, Tags right);

      /// Sorts one collection by message.
      PKEET_Groups group(Ciphertexts ciphertexts) const;
      PKEET_Groups group(const Source& ciphertexts) const;
      static PKEET_Groups group_tags(Tags tags);

      /// Reads one tag, on the calling thread, with whichever trapdoor fits. Throws PKEET_Error.
      PKEET_Tag tag(std::span<const uint8_t> ciphertext) const;

   private:
      PKEET_Keyring<PKEET_Trapdoor> m_trapdoors;
      size_t m_threads;
      Progress m_progress;
};

}  // namespace botan_pkeet
