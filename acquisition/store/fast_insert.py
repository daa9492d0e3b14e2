"""The quickest way to insert rows known to be new, on each database."""

from collections.abc import Iterable, Sequence
from typing import Any

from sqlalchemy import Connection, Table

from acquisition.store.schema import readings

# One statement keeps its place in the tree, so many rows in each beat one. Old SQLite allows 999 parameters.
_ROWS_PER_STATEMENT = 480


def insert_means(
    connection: Connection, series_id: int, times_us: Sequence[int], means: Sequence[float]
) -> None:
    """Insert good readings of one sample each."""
    if connection.dialect.name != "sqlite":
        insert_rows(
            connection,
            readings,
            series_id,
            ((*pair, 1, None, 0) for pair in zip(times_us, means, strict=True)),
        )
        return
    flat: list[float] = [0.0] * (2 * len(times_us))
    flat[::2], flat[1::2] = times_us, means
    size = 2 * _ROWS_PER_STATEMENT
    batches = [tuple(flat[start : start + size]) for start in range(0, len(flat), size)]
    for alike in filter(None, (batches[:-1], batches[-1:])):
        rows = ",".join([f"({series_id:d},?,?,1,NULL,0)"] * (len(alike[0]) // 2))
        # OR FAIL spares SQLite a journal for each statement; the caller's transaction undoes a failure.
        connection.exec_driver_sql(f"INSERT OR FAIL INTO {_columns(readings)} VALUES {rows}", alike)


def insert_rows(
    connection: Connection, table: Table, series_id: int, rows: Iterable[tuple[Any, ...]]
) -> None:
    """Insert rows that hold, in order, a table's columns after `series_id`."""
    if connection.dialect.name == "sqlite":
        if plain := list(map(tuple, rows)):
            marks = ",?" * len(plain[0])
            connection.exec_driver_sql(f"INSERT INTO {_columns(table)} VALUES ({series_id:d}{marks})", plain)
        return
    driver: Any = connection.connection.driver_connection
    with driver.cursor() as cursor, cursor.copy(f"COPY {_columns(table)} FROM STDIN") as copy:
        for row in rows:
            copy.write_row((series_id, *row))


def _columns(table: Table) -> str:
    return f"{table.name} ({', '.join(table.c.keys())})"
