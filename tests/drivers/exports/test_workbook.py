import io

import openpyxl
import pandas as pd
import pytest

from drivers.errors import InputError

TIMES = pd.date_range("2024-02-05", periods=30, freq="h")


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def readings(flux):
    return [["time", "q_in"], *([time, flux] for time in TIMES)]


def test_a_sheet_as_people_keep_it(read):
    rows = [["North wall"], [], ["Date", "Time", "q_in", "t_in_air\n(°F)"]]
    rows += [[time.date(), time.time(), "#N/A" if time.hour == 3 else 0.25, 68] for time in TIMES]
    record = read(workbook(Notes=[["Bring the ladder"]], Data=rows))
    assert list(record.data.index) == list(TIMES.tz_localize("UTC"))
    assert record.data.mean().to_dict() == {"q_in": 0.25, "t_in_air": 20}
    assert record.data["q_in"].count() == 28
    assert "'Data'" in record.notes[0]


def test_several_sheets_of_readings_need_a_choice(read):
    content = workbook(North=readings(1.5), South=readings("2,5"))
    with pytest.raises(InputError, match="--sheet with one of: North, South"):
        read(content)
    assert read(content, sheet="south").data["q_in"].mean() == 2.5


def test_a_csv_pasted_into_one_column(read):
    rows = [["time,q_in"], *([f"{time},1.5"] for time in TIMES)]
    assert read(workbook(Data=rows)).data["q_in"].tolist() == [1.5] * 30


def test_a_damaged_workbook(read):
    with pytest.raises(InputError, match="not a readable xlsx"):
        read(workbook(Data=readings(1))[:900])
