"""Measures how well `pkeet link` finds people in public data sets, and how much a curious tester can chain.

usage: measure_linking.py PKEET PRINT_CHAINS FOLDER

docs/linking.md says where the files come from. They may lie anywhere under the folder.
"""
import csv
import io
import itertools
import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path


@dataclass(frozen=True)
class Row:
    person: str
    cells: list[str]


@dataclass(frozen=True)
class Study:
    """The first two columns are the given name and the surname."""

    title: str
    columns: str
    address: str
    tables: list[list[Row]]
    is_distinct: bool = False
    rarity: int = 16
    is_hostile: bool = False


def load(folder: Path, name: str, label: str, sources: list[str]) -> list[Row]:
    """A source like y+m+d is a date in three columns."""
    path = next(folder.rglob(name), None)
    if path is None:
        sys.exit(f"measure_linking: there is no {name} under {folder}")
    with path.open(encoding="utf-8", newline="") as file:
        lines = list(csv.DictReader(file, skipinitialspace=True))
    # In FEBRL, rec-7-org and rec-7-dup-0 are one person.
    people = [line[label].split("-")[1] if label == "rec_id" else line[label] for line in lines]
    return [Row(person, ["-".join(line[piece] for piece in source.split("+")) for source in sources])
            for person, line in zip(people, lines)]


def dealt(tables: list[list[Row]], share_in_both: float) -> list[list[Row]]:
    """Keeps so many of the people in both tables, and each of the others in one."""
    people = sorted({row.person for table in tables for row in table})
    random.Random(0).shuffle(people)
    rest = people[int(share_in_both * len(people)):]
    dropped = [set(rest[0::2]), set(rest[1::2])]
    return [[row for row in table if row.person not in gone] for table, gone in zip(tables, dropped)]


def studies(folder: Path) -> Iterator[Study]:
    sources = "given_name surname date_of_birth street_number address_1 address_2 suburb postcode".split()
    for title, names in ("FEBRL 4", ["dataset4a.csv", "dataset4b.csv"]), ("FEBRL 3", ["febrl3.csv"]):
        yield Study(title, "born:date,number:code,street:name,house:name,suburb:name,postcode:code",
                    "number,street,house,suburb,postcode", [load(folder, name, "rec_id", sources) for name in names],
                    is_distinct=len(names) > 1)

    sources = "pername1 pername2 dob_year+dob_mon+dob_day enumcap enumpc sex".split()
    both = [load(folder, name, "person_id", sources) for name in ("ons_census.csv", "ons_cis.csv")]
    ons = Study("ONS", "born:date,street:name,postcode:code,sex:name", "street,postcode", both, is_distinct=True)
    yield ons
    yield replace(ons, title="ONS, half without a partner", tables=dealt(both, 1 / 3))
    yield replace(ons, title="The same, without --distinct", tables=dealt(both, 1 / 3), is_distinct=False)
    yield replace(ons, title="ONS, nobody in common", tables=dealt(both, 0))

    sources = "first_name surname dob city email".split()
    yield Study("fake_1000", "born:date,city:name,email:text", "city",
                [load(folder, "fake_1000.csv", "cluster", sources)])

    sources = "first_name surname dob birth_place postcode_fake occupation gender".split()
    historical = Study("historical_50k", "born:date,place:name,postcode:code,work:name,sex:name", "place,postcode",
                       [load(folder, "historical_50k.csv", "cluster", sources)])
    yield historical
    yield replace(historical, title="The same, with --rarity 1", rarity=1)
    yield replace(ons, title="ONS, with --rarity 1", rarity=1)
    yield replace(ons, title="ONS, with a hostile plan", is_hostile=True)


def run(scratch: Path, *command: str) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(command, cwd=scratch, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"measure_linking: {' '.join(command)}\n{done.stderr}")
    return done


def encrypt_table(study: Study, name: str, pkeet: str, scratch: Path) -> str:
    """Returns the warnings."""
    return run(scratch, pkeet, "encrypt-csv", "--plan", "plan", "--pub", "pub", "--secret-file", "secret", "--id", "id",
               "--in", f"{name}.csv", "--out", name, *(["--loose"] if study.rarity < 16 else [])).stderr


def make_plan_hostile(study: Study, pkeet: str, scratch: Path) -> None:
    """Gives it keys of the surname and two more parts, as many as pass the check of the first table."""
    plan = json.loads((scratch / "plan").read_text(encoding="utf-8"))
    parts = {column["name"]: ["year", "month", "day"] if column["kind"] == "date" else ["start", "middle", "end"]
             for column in plan["columns"]}
    others = [(column, part) for column in parts if column != "surname" for part in parts[column]]
    keys = [{column: [part for part in parts[column] if column == "surname" or (column, part) in two]
             for column in parts if column == "surname" or column in dict(two)}
            for two in itertools.combinations(others, 2)]

    def write(chosen: list[dict[str, list[str]]]) -> None:
        # Keys of every part show nothing, and keep the plan from being refused.
        (scratch / "plan").write_text(json.dumps(plan | {"keys": (chosen + [parts] * 64)[:64]}), encoding="utf-8")

    def name_of(key: dict[str, list[str]]) -> str:
        return " + ".join(column + f" ({', '.join(some)})" * (len(some) < 3) for column, some in key.items())

    passed: list[dict[str, list[str]]] = []
    for start in range(0, len(keys), 21):
        tried = (passed + keys[start:start + 21])[:64]
        write(tried)
        warnings = encrypt_table(study, "0", pkeet, scratch)
        passed = [key for key in tried if f"'{name_of(key)}'" not in warnings]
    write(passed)


def encrypt(study: Study, pkeet: str, scratch: Path) -> list[str]:
    """Returns the names of the encrypted tables."""
    columns = "given:name,surname:name," + study.columns
    for number, table in enumerate(study.tables):
        with (scratch / f"{number}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["id", *(column.partition(":")[0] for column in columns.split(","))])
            writer.writerows([str(place), *row.cells] for place, row in enumerate(table))
    run(scratch, pkeet, "keygen", "--key", "key", "--pub", "pub")
    run(scratch, pkeet, "trapdoor", "--key", "key", "--out", "trapdoor")
    run(scratch, pkeet, "secret", "--out", "secret")
    run(scratch, pkeet, "plan", "--in", "0.csv", "--columns", columns, "--names", "given,surname",
        "--address", study.address, "--rarity", str(study.rarity), "--out", "plan")
    if study.is_hostile:
        make_plan_hostile(study, pkeet, scratch)
    names = [str(number) for number in range(len(study.tables))]
    for name in names:
        encrypt_table(study, name, pkeet, scratch)
    return names


def pairs_in(groups: Iterable[Hashable]) -> int:
    return sum(size * (size - 1) // 2 for size in Counter(groups).values())


def describe_people(rows: list[Row], people: list[str]) -> str:
    found = pairs_in(people)
    true = pairs_in(row.person for row in rows)
    right = pairs_in(zip(people, (row.person for row in rows)))
    return f"precision {right / max(found, 1):.3f}, recall {right / true:.3f}" if true else f"{found} false pairs"


def describe_chains(rows: list[Row], chains: list[str]) -> str:
    """Of the pairs of rows of different people with one surname, those that are in one chain."""
    named = [(row.cells[1].casefold(), chain, row.person) for row, chain in zip(rows, chains) if row.cells[1]]
    possible = pairs_in(surname for surname, _, _ in named) - pairs_in((surname, who) for surname, _, who in named)
    chained = pairs_in((surname, chain) for surname, chain, _ in named) - pairs_in(named)
    return f"chained {chained / possible:.1%}"


def measure(study: Study, pkeet: str, print_chains: str) -> str:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        tables = encrypt(study, pkeet, scratch)
        run(scratch, pkeet, "link", "--trapdoor", "trapdoor", "--results", "results", *tables,
            *(["--distinct"] if study.is_distinct else []))
        linked = (scratch / "results/people.csv").read_text(encoding="utf-8")
        estimate = json.loads((scratch / "results/summary.json").read_bytes())["estimated_precision"]
        chains = run(scratch, print_chains, "trapdoor", "1", *tables).stdout.split()
    rows = [row for table in study.tables for row in table]
    people = [line["person"] for line in csv.DictReader(io.StringIO(linked))]
    estimated = f"; estimated precision {estimate:.3f}" if estimate else ""
    return f"{len(rows):6} rows: {describe_people(rows, people)}{estimated}; {describe_chains(rows, chains)}"


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    pkeet, print_chains, folder = (Path(argument).resolve() for argument in sys.argv[1:])
    for study in studies(folder):
        print(f"{study.title:30}{measure(study, str(pkeet), str(print_chains))}", flush=True)


if __name__ == "__main__":
    main()
