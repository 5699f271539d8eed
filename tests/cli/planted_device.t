A stranger's device in a directory like /tmp gets no secret. This one has the numbers of /dev/null.

  $ skip_unless can_give_files_away
  $ mkdir -m 1777 tmp
  $ skip_unless mknod -m 666 tmp/device c 1 3
  $ chown 1:2 tmp/device
  $ trouble pkeet secret --out tmp/device
  pkeet: tmp/device: it is another user's pipe or device in a shared directory; choose another output
