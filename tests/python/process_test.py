"""A process that exits, forks or runs out of memory. Each experiment has an interpreter of its own."""
import subprocess
import sys
import textwrap
import unittest

BUSY_THREADS = """
    import os, signal, threading, time, botan_pkeet as pkeet
    key = pkeet.PrivateKey.create("Compact-1024")
    sender = pkeet.BatchEncryptor(key.get_public_key())
    owner, records = pkeet.BatchDecryptor(key, sender.capsule()), sender.encrypt([b"Ada"] * 2000)
    has_worked = threading.Event()

    def work():
        while True:
            owner.decrypt(records)
            key.decrypt(key.get_public_key().encrypt(b"Ada"))
            has_worked.set()

    for _ in range(3):
        threading.Thread(target=work, daemon=True).start()
    has_worked.wait()
"""


class Process(unittest.TestCase):
    def run_script(self, script):
        run = subprocess.run([sys.executable, "-W", "ignore::DeprecationWarning", "-c", textwrap.dedent(script)],
                             capture_output=True, text=True, timeout=280)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return run.stdout

    def test_an_exit_under_daemon_threads(self):
        for _ in range(30):
            self.run_script(BUSY_THREADS)

    def test_a_forked_child(self):
        self.run_script(BUSY_THREADS + """
    for _ in range(200):
        child = os.fork()
        if child == 0:
            signal.alarm(30)
            os._exit(owner.decrypt(records[:1]) != [b"Ada"])
        assert os.waitpid(child, 0)[1] == 0
""")

    def test_running_out_of_memory(self):
        self.assertEqual(self.run_script("""
            import resource, botan_pkeet as pkeet
            key = pkeet.PrivateKey.create("Compact-1024").get_public_key()
            sender, message = pkeet.BatchEncryptor(key), bytes(200 << 20)
            used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + (100 << 20),) * 2)
            for call in (lambda: sender.encrypt([message]), lambda: sender.encrypt([b""] * 600_000),
                         lambda: key.encrypt(message), lambda: key.encrypt(memoryview(message))):
                try:
                    call()
                except pkeet.Error as error:
                    print(error.cause.name)
        """), "OUT_OF_MEMORY\n" * 4)


if __name__ == "__main__":
    unittest.main()
