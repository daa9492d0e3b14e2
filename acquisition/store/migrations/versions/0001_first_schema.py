"""The first schema."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _site_table(name: str, key: list[str], *columns: sa.Column[Any]) -> None:
    site = sa.Column("site_id", sa.Integer, sa.ForeignKey("sites.id"), nullable=False)
    op.create_table(name, site, *columns, sa.PrimaryKeyConstraint("site_id", *key))


def upgrade() -> None:
    op.create_table(
        "sites",
        sa.Column("id", sa.Integer, primary_key=True),
        *_required(sa.Text, "name", "identity"),
        sa.Column("synced_us", sa.BigInteger),
        sa.UniqueConstraint("name"),
    )
    op.create_table(
        "series",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("site_id", sa.Integer, sa.ForeignKey("sites.id"), nullable=False),
        *_required(sa.Text, "device", "channel"),
        sa.UniqueConstraint("site_id", "device", "channel"),
    )
    _measurements()
    _journal()


def _measurements() -> None:
    op.create_table(
        "readings",
        *_required(sa.Integer, "series_id"),
        *_required(sa.BigInteger, "time_us"),
        sa.Column("mean", sa.Double),
        *_required(sa.Integer, "count"),
        sa.Column("spread", sa.Double),
        *_required(sa.Integer, "quality"),
        sa.PrimaryKeyConstraint("series_id", "time_us"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "rollups",
        *_required(sa.Integer, "series_id", "span_h"),
        *_required(sa.BigInteger, "start_us", "first_us", "last_us"),
        sa.Column("low", sa.Double),
        sa.Column("high", sa.Double),
        *_required(sa.Integer, "readings", "flagged"),
        *_required(sa.BigInteger, "samples"),
        sa.PrimaryKeyConstraint("series_id", "span_h", "start_us"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "calibrations",
        sa.Column("series_id", sa.Integer, sa.ForeignKey("series.id"), nullable=False),
        *_required(sa.BigInteger, "time_us"),
        *_required(sa.Text, "parameters"),
        sa.PrimaryKeyConstraint("series_id", "time_us"),
    )


def _journal() -> None:
    _site_table(
        "events",
        ["time_us", "digest"],
        *_required(sa.BigInteger, "time_us"),
        *_required(sa.Text, "digest", "device", "kind", "message"),
    )
    _site_table(
        "device_status",
        ["device"],
        *_required(sa.Text, "device", "state"),
        sa.Column("last_seen_us", sa.BigInteger),
        sa.Column("battery", sa.Text),
        *_required(sa.Text, "message"),
    )
    _site_table("state", ["name"], *_required(sa.Text, "name", "value"))
    _site_table(
        "results",
        ["wall", "time_us"],
        *_required(sa.Text, "wall"),
        *_required(sa.BigInteger, "time_us"),
        *_required(sa.Text, "summary", "report"),
    )
