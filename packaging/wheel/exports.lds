/* Python needs only the C interface. */
{
   global:
      botan_pkeet_*;
   local:
      *;
};
