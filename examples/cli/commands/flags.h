// Groups of flags that several commands have.
#pragma once

#include "examples/cli/commands/command_line.h"
#include "examples/cli/commands/keyset_flags.h"
#include "examples/cli/objects/objects.h"

#include <string>

namespace pkeet::cli {

inline Syntax& declare_force(Syntax& syntax, bool& force) {
   return syntax.flag("--force", force, "Overwrite an existing key");
}

inline Syntax& declare_passphrase(Syntax& syntax, std::string& path) {
   return syntax.file("--passphrase-file", path, "The private key's passphrase", false);
}

struct InFlag {
      void declare(Syntax& syntax, const std::string& what, const std::string& name = "--in") {
         syntax.file(name, path, what + " (default: standard input)", false);
      }

      std::string path{standard_stream};
};

struct OutFlags {
      /// A key goes to standard output only on request.
      enum Need { Optional, Required };

      void declare(Syntax& syntax, const std::string& what, Need need = Optional) {
         syntax.file("--out", path, "Where to write " + what + (need == Required ? "" : " (default: standard output)"),
                     need == Required);
         declare_force(syntax, force);
      }

      OutputFile open(Invocation& run, Content content, OutputFile::Mode mode = OutputFile::Mode::Replace) const {
         return {path, content, force, run.files, mode};
      }

      std::string path{standard_stream};
      bool force = false;
};

struct PrivateKeyFlags {
      void declare(Syntax& syntax) {
         declare_passphrase(syntax.file("--key", path, "The private key"), passphrase_file);
      }

      SecretBytes passphrase(Invocation& run) const { return read_passphrase(run, passphrase_file); }

      std::string path;
      std::string passphrase_file;
};

struct AssociatedDataFlag {
      void declare(Syntax& syntax) {
         syntax.filled("--associated-data", "TEXT", text, "What the ciphertext is bound to, such as a row's id");
      }

      Bytes bytes() const { return as_bytes(text); }

      std::string text;
};

struct ContextFlags {
      void declare(Syntax& syntax) {
         syntax
            .parsed("--label", "TEXT", "The context's label",
                    [this](const std::string& text) {
                       label = text;
                       has_label = true;
                    })
            .file("--secret-file", secret_file, "The context's secret, in hex", false);
      }

      SecretBytes secret(Invocation& run) const { return read_secret(run, secret_file); }

      botan_pkeet::PKEET_Context load(Invocation& run) const { return botan_pkeet::PKEET_Context(label, secret(run)); }

      bool is_given() const { return has_label || !secret_file.empty(); }

      std::string label;
      bool has_label = false;
      std::string secret_file;
};

}  // namespace pkeet::cli
