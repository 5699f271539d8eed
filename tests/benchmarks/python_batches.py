"""Times 100,000 records in Python and in C++, by turns. The argument is the C++ program."""
import statistics
import subprocess
import sys
import time

import botan_pkeet

RECORDS = 100_000


def timed(operation, items):
    start = time.process_time()
    results = operation(items)
    print(time.process_time() - start)
    return results


def run_once():
    key = botan_pkeet.PrivateKey.create("Compact-1024")
    sender = botan_pkeet.BatchEncryptor(key.get_public_key())
    records = timed(sender.encrypt, [b"%012d" % number for number in range(RECORDS)])
    timed(botan_pkeet.BatchTester(key.trapdoor(), sender.capsule()).tags, records)
    timed(botan_pkeet.BatchDecryptor(key, sender.capsule()).decrypt, records)


def compare(cpp_program):
    commands = [cpp_program], [sys.executable, __file__]
    runs = [[subprocess.check_output(command).split() for command in commands] for _ in range(11)]
    print(f"{'microseconds of CPU a record':30}{'C++':>8}{'Python':>8}{'ratio':>8}")
    for step, name in enumerate(["encrypt", "read a tag", "decrypt"]):
        cpp, python = (statistics.median(float(run[side][step]) for run in runs) * 1e6 / RECORDS for side in (0, 1))
        print(f"{name:30}{cpp:8.2f}{python:8.2f}{python / cpp:8.2f}")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        compare(sys.argv[1])
    else:
        run_once()
