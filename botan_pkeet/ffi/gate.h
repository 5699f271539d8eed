// Keeps the threads of a C program out of Botan while the process forks or exits. A fork would copy the mutex of
// Botan's locked pool while it is held, and an exit would unmap that pool under them.
#pragma once

namespace botan_pkeet::ffi {

/// One call's time in the library. A fork or an exit waits for its end, and a new one waits for the fork.
class Passage final {
   public:
      /// Throws CallError if the process is exiting, and has not done so within seconds.
      Passage();
      ~Passage();

      Passage(const Passage&) = delete;
      Passage& operator=(const Passage&) = delete;
};

}  // namespace botan_pkeet::ffi
