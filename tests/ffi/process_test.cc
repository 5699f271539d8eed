// Forks and exits while other threads are in the C interface. Each experiment is a process of its own.
#include "botan_pkeet/ffi.h"

#include <gtest/gtest.h>

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdlib>
#include <thread>
#include <vector>

namespace {

void check(int result) {
   if(result != BOTAN_PKEET_SUCCESS) {
      std::abort();
   }
}

/// These calls spend much of their time in Botan's pool, and they draw randomness.
void use_the_library(botan_pkeet_privkey_t key) {
   const std::array<uint8_t, 16> secret = {};
   std::array<uint8_t, BOTAN_PKEET_TAG_LENGTH> tag = {};
   for(int i = 0; i < 20; ++i) {
      botan_pkeet_context_t context = nullptr;
      check(botan_pkeet_context_create(&context, nullptr, 0, secret.data(), secret.size()));
      check(botan_pkeet_context_tag(context, tag.data(), secret.data(), secret.size()));
      check(botan_pkeet_context_destroy(context));
   }
   botan_pkeet_pubkey_t public_key = nullptr;
   botan_pkeet_batch_encryptor_t batch = nullptr;
   check(botan_pkeet_privkey_export_pubkey(&public_key, key));
   check(botan_pkeet_batch_encryptor_create(&batch, public_key));
   check(botan_pkeet_batch_encryptor_destroy(batch));
   check(botan_pkeet_pubkey_destroy(public_key));
}

/// Returns when they are at work. They never stop.
botan_pkeet_privkey_t start_threads() {
   botan_pkeet_privkey_t key = nullptr;
   check(botan_pkeet_privkey_create(&key, "Compact-1024"));
   static std::atomic<int> rounds = 0;
   for(int i = 0; i < 3; ++i) {
      std::thread([key] {
         for(;; ++rounds) {
            use_the_library(key);
         }
      }).detach();
   }
   while(rounds < 10) {
      std::this_thread::yield();
   }
   return key;
}

/// The process's status. One that hangs is ended.
template <typename Body>
int status_of(unsigned seconds, const Body& body) {
   const pid_t child = fork();
   if(child == 0) {
      alarm(seconds);
      body();
      _exit(0);
   }
   int status = -1;
   waitpid(child, &status, 0);
   return status;
}

TEST(Process, ExitsWhileItsThreadsAreInTheLibrary) {
   for(int run = 0; run < 60; ++run) {
      ASSERT_EQ(status_of(60,
                          [] {
                             start_threads();
                             std::exit(0);
                          }),
                0)
         << run;
   }
}

TEST(Process, AForkedChildUsesTheLibraryAndExits) {
   EXPECT_EQ(status_of(280,
                       [] {
                          auto* key = start_threads();
                          for(int run = 0; run < 300; ++run) {
                             check(status_of(30, [key] {
                                use_the_library(key);
                                std::exit(0);
                             }));
                          }
                       }),
             0);
}

TEST(Process, AnExitHandlerStillUsesTheLibraryAndJoinsAThreadThatDoes) {
   EXPECT_EQ(status_of(60,
                       [] {
                          static botan_pkeet_privkey_t key = nullptr;
                          std::atexit([] {
                             std::thread(use_the_library, key).join();
                             check(botan_pkeet_privkey_destroy(key));
                          });
                          check(botan_pkeet_privkey_create(&key, nullptr));
                          std::exit(0);
                       }),
             0);
}

bool has_late_handler = false;

/// Older than the library, as a handler is in a program that loads it with dlopen.
struct LateHandler {
      ~LateHandler() {
         if(has_late_handler) {
            int result = 0;
            botan_pkeet_privkey_t key = nullptr;
            std::thread([&] { result = botan_pkeet_privkey_create(&key, nullptr); }).join();
            _exit(result == BOTAN_PKEET_ERROR_INVALID_OBJECT_STATE &&
                        botan_pkeet_privkey_create(&key, nullptr) == result
                     ? 0
                     : 1);
         }
      }
};

[[gnu::init_priority(150)]] const LateHandler late_handler;

TEST(Process, AHandlerThatIsTooLateGetsAnErrorAndDoesNotHang) {
   EXPECT_EQ(status_of(60,
                       [] {
                          has_late_handler = true;
                          std::exit(1);
                       }),
             0);
}

}  // namespace
