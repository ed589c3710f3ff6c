"""A testing machine's export: the tests that it holds."""

from pathlib import Path

from frpbeam.io.lab.sections import tables_of
from frpbeam.io.lab.table import Found, tests_in
from frpbeam.io.tables.finding import find_table
from frpbeam.io.tables.quantities import read_columns
from frpbeam.io.tables.sheets import Sheet, read_sheets
from frpbeam.lab.specimen import Specimen, check_count
from frpbeam.messages import first_clause, in_words, joined, msg
from frpbeam.model.errors import InputError


def find_tests(path: Path, specimen: Specimen) -> list[Found]:
    """Return the tests of a file, or the one that `specimen` names."""
    try:
        sheets = _sheets(read_sheets(path), specimen)
        tests = _named([test for sheet in sheets for test in _in_sheet(sheet, specimen, sheets)])
        if specimen.specimen:
            return [_chosen(tests, specimen.specimen)]
        return tests if len(tests) > 1 else [tests[0]._replace(name="")]
    except InputError as error:
        raise error.in_file(path) from None


def choice_of(tests: list[Found], problem: str) -> InputError:
    """Return an error that lists the tests of a file, for one to be chosen."""
    sheets = [test.sheet for test in tests]
    if len(tests) == len(set(sheets)) > 1:
        cure = msg("give --sheet ") + in_words(f'"{sheet}"' for sheet in sheets)
    else:
        cure = msg("give --specimen, by name or number")
    listed = (
        msg('  {}. "{}" ({})', number, test.name, test.place)
        for number, test in enumerate(tests, 1)
    )
    return InputError(joined("\n", [msg("{}; {}:", problem, cure), *listed]))


def _named(tests: list[Found]) -> list[Found]:
    """Give each test a name of its own: the file's, with its sheet or a number if need be."""
    check_count(len(tests))
    sheets = [test.sheet for test in tests]
    names = [
        str(t.sheet) if len(set(sheets)) > 1 and sheets.count(t.sheet) == 1 else t.name
        for t in tests
    ]
    keys = [name.casefold() for name in names]
    return [
        test._replace(name=name if name and keys.count(key) == 1 else f"{name} #{number}".strip())
        for number, (test, name, key) in enumerate(zip(tests, names, keys, strict=True), 1)
    ]


def _chosen(tests: list[Found], wanted: str) -> Found:
    key = wanted.strip().casefold()
    by_name = (test for test in tests if test.name.casefold() == key)
    by_number = (test for number, test in enumerate(tests, 1) if str(number) == key)
    if test := next(by_name, None) or next(by_number, None):
        return test
    raise choice_of(tests, msg('has no specimen "{}"', wanted))


def _sheets(sheets: list[Sheet], specimen: Specimen) -> list[Sheet]:
    """Return the sheet that is asked for, or those that hold a test."""
    if specimen.sheet and sheets[0].name:
        key = specimen.sheet.strip().casefold()
        named = [sheet for sheet in sheets if str(sheet.name).strip().casefold() == key]
        if not named:
            raise InputError(
                msg('has no sheet "{}"; give --sheet {}', specimen.sheet, _names(sheets))
            )
        sheets = named
    if len(sheets) == 1:
        return sheets
    if tests := [sheet for sheet in sheets if _may_hold_a_test(sheet)]:
        return tests
    raise InputError(msg("has several sheets; give --sheet {}", _names(sheets)))


def _may_hold_a_test(sheet: Sheet) -> bool:
    try:
        table = find_table(sheet)
    except InputError:
        return False
    forces = any(column.quantity == "force" for column in read_columns(table))
    return len(table.numeric) >= 2 and len(sheet.lines) - table.start >= (3 if forces else 20)


def _names(sheets: list[Sheet]) -> str:
    return in_words(f'"{sheet.name}"' for sheet in sheets)


def _in_sheet(sheet: Sheet, specimen: Specimen, sheets: list[Sheet]) -> list[Found]:
    try:
        return [test for table in tables_of(sheet) for test in tests_in(table, specimen)]
    except InputError as error:
        if len(sheets) == 1:
            raise
        problem = first_clause(error.message)
        raise InputError(
            msg(
                'has several sheets, and in "{}" {}; give --sheet {}',
                sheet.name,
                problem,
                _names(sheets),
            )
        ) from None
