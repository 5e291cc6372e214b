"""Small tables on disk, and what they are read as."""

import openpyxl

from exactround.formats.tables import read_table_source, table_flags

READING = ("format", "encoding", "decimal", "header", "index")


def read(source, **options):
    reading = {key: options.pop(key) for key in READING if key in options}
    return read_table_source(source, table_flags(options), **reading)


def saved(folder, content, name="t.csv"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def workbook(folder, name="t.xlsx", formats=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    for cell, form in dict(formats).items():
        book.worksheets[0][cell].number_format = form
    book.save(folder / name)
    return folder / name
