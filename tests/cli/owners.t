A replaced file keeps its owner and group, and its mode unless the new contents are secret.

  $ skip_unless can_give_files_away
  $ parties a
  $ pkeet encrypt --pub a.pub --out a.ct
  $ echo >public; echo >secret; chmod 664 public; chown 1:2 public secret
  $ pkeet encrypt --pub a.pub --out public
  $ pkeet decrypt --key a.key --in a.ct --out secret
  $ stat -c '%u:%g %a %n' public secret
  1:2 664 public
  1:2 600 secret

Another user keeps the group if it is one of theirs,

  $ unprivileged --groups 2 pkeet encrypt --pub a.pub --out public --force
  pkeet: warning: public: its owner or group cannot be kept
  $ stat -c '%u:%g %a' public
  0:2 664

and otherwise hands its rights to no other.

  $ unprivileged --clear-groups pkeet encrypt --pub a.pub --out public --force
  pkeet: warning: public: its owner or group cannot be kept
  $ stat -c '%u:%g %a' public
  0:0 644
