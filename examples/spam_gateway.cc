// A gateway drops known spam from the encrypted mail of many recipients, for as long as it has their months' trapdoors.
#include "botan_pkeet/pkeet.h"

#include <botan/system_rng.h>

#include <iostream>
#include <unordered_set>

namespace {

using namespace botan_pkeet;
using namespace std::chrono;
using Letter = std::vector<uint8_t>;

// Strangers send mail, so this context can have no secret, and a gateway can guess short letters.
const PKEET_Context mail("mail fingerprints");

/// The keyword that a sender must give a letter: its letters in lower case. Spaces and digits then change nothing.
std::string fingerprint(std::span<const uint8_t> body) {
   std::string letters;
   for(const uint8_t byte : body) {
      if(std::isalpha(byte) != 0) {
         letters += static_cast<char>(std::tolower(byte));
      }
   }
   return letters;
}

Letter bytes_of(std::string_view text) {
   return {text.begin(), text.end()};
}

Letter send(const PKEET_Keyset& to, sys_days day, std::string_view text, std::string_view fingerprinted) {
   const PKEET_PublicKey key = to.key_at("mail", day);
   return encrypt_document(key, Botan::system_rng(), bytes_of(text), {fingerprint(bytes_of(fingerprinted))}, mail);
}

struct Recipient {
      /// Only the recipient sees the body, and so can tell that the keyword was false.
      std::string read(const Letter& letter) const {
         const PKEET_Document opened = decrypt_document(keyset.private_key_for(key, letter), letter);
         const bool is_honest =
            opened.tags.size() == 1 && PKEET_TagEqual()(opened.tags[0], mail.tag(fingerprint(opened.body)));
         return is_honest ? "read" : "caught lying";
      }

      PKEET_PrivateKey key{Botan::system_rng(), "Compact-1024-X25519"};
      PKEET_Keyset keyset{key, {"mail/2027-01", "mail/2027-02", "mail/2027-03"}};
};

struct Gateway {
      std::string screen(const Letter& letter) const {
         try {
            const PKEET_DocumentHead head(letter);
            const std::vector<PKEET_Tag> tags = head.tags_in(mail.id(), trapdoors.key_for(letter));
            return tags.size() == 1 && !spam.contains(tags[0]) ? "passed" : "dropped";
         } catch(const PKEET_Error&) {
            return "refused";  // What cannot be screened must not pass for clean.
         }
      }

      PKEET_Keyring<PKEET_Trapdoor> trapdoors;
      std::unordered_set<PKEET_Tag> spam;
};

bool show(std::string_view what, const std::string& outcome, std::string_view expected) {
   std::cout << what << ": " << outcome << '\n';
   return outcome == expected;
}

}  // namespace

int main() {
   const std::vector<Recipient> recipients(3);
   Gateway gateway;
   gateway.spam.insert(mail.tag(fingerprint(bytes_of("You have won a prize"))));

   // The contract is for two months.
   for(const Recipient& recipient : recipients) {
      for(const char* month : {"mail/2027-01", "mail/2027-02"}) {
         gateway.trapdoors.add(recipient.key.derive(month).trapdoor(Botan::system_rng()));
      }
   }

   const sys_days february = 2027y / 2 / 14;
   const std::string spam = "YOU have won a prize! ";
   bool is_right = true;
   for(const Recipient& recipient : recipients) {
      is_right &= show("Spam", gateway.screen(send(recipient.keyset, february, spam, spam)), "dropped");
   }

   const Recipient& first = recipients[0];
   const Letter note = send(first.keyset, february, "Lunch at one?", "Lunch at one?");
   is_right &= show("A note", gateway.screen(note) + ", " + first.read(note), "passed, read");

   const Letter lie = send(first.keyset, february, spam, "Lunch at two?");
   is_right &= show("Spam with a false keyword", gateway.screen(lie) + ", " + first.read(lie), "passed, caught lying");

   const Letter late = send(first.keyset, 2027y / 3 / 1, "Lunch at one?", "Lunch at one?");
   is_right &= show("A note after the contract", gateway.screen(late) + ", " + first.read(late), "refused, read");
   return is_right ? 0 : 1;
}
